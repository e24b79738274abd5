// ./run validate: runs the cases, prints their figures, and writes a page with their plots.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <array>

#include "backend/backends.hpp"
#include "io/input_error.hpp"
#include "validation/cases.hpp"

namespace spindrift::validation {
namespace {

struct Case {
  std::string_view name, title;
  Result (*run)(const Laboratory&);
  bool needs_measurements;
  std::string_view method;
};

// clang-format off
constexpr std::array kCases{
  Case{"still", "Still water", still_water, false,
       "Water 20 particles deep, after 3 s, in three tanks whose sides are no multiple of the "
       "spacing; each figure is the worst of the three. The level is twice the mean height, against "
       "volume over area. Pressures are probe readings in the lower half, averaged over 0.5 s."},
  Case{"column", "Collapsing column", collapsing_column, true,
       "A column a wide and 2a high, 25 particles across, against Martin and Moyce (1952) and "
       "Koshizuka and Oka (1996). Z is the front over a, and T is t √(2g / a)."},
  Case{"kleefsman", "Kleefsman's dam break", kleefsman, true,
       "The kleefsman scene at spacing 0.02 for 6 s, against Kleefsman et al. (2005). The impact "
       "arrives when P1 first passes 2 kPa."},
  Case{"wave", "Waves", standing_wave, false,
       "The slowest standing wave of a pool 1 m long, 0.3 m deep and 0.2 m wide, at spacing 0.02, "
       "fitted over four periods, against linear theory."},
  Case{"film", "Film on a slope", film_on_a_slope, false,
       "A film 0.04 m deep, of viscosity 0.02 m²/s, on a slope of 0.3 rad with no slip, against "
       "Nusselt's profile."},
  Case{"drops", "Weightless drops", weightless_drops, false,
       "Water with its real surface tension, at spacing 1 mm: a cube of 14 mm for 1.5 s, and a drop "
       "of radius 10 mm, stretched by a fifth, for three periods."},
  Case{"blobs", "Colliding blobs", colliding_blobs, false,
       "Two cubes meet off centre at 2 m/s, with no walls and no gravity."},
  Case{"region", "A fine region", fine_region, false,
       "Factor 2 at spacing 0.04, against spacings of 0.02 and 0.04 everywhere: a splash within the region, which is a quarter of a long pool, and a dam break that runs into the region from outside. Errors are rms, over six gauges and six pressure probes in the region, each averaged over 0.1 s."},
  Case{"borders", "Borders between scales and step levels", quiet_borders, false,
       "Water 0.4 m deep at spacing 0.04, at rest for 4 s and sloshed for 20 s, with a fine region "
       "in it; and a wave that crosses 1.2 m of fine water, against the same channel without."},
};
// clang-format on

constexpr std::array kSolvers{"dfsph", "pcisph", "wcsph"};  // in the order of SolverMethod

int validate(int argc, char** argv) {
  CLI::App app("Checks the water against experiments and theory. The limits bind DFSPH.",
               "./run validate");
  Path folder;
  Path page = "validation.html";
  std::vector<std::string> cases;
  std::vector<std::string> solvers(kSolvers.begin(), kSolvers.end());
  std::vector<std::string> case_names;
  case_names.reserve(kCases.size());
  for (const Case& known : kCases) case_names.emplace_back(known.name);
  app.add_option("FOLDER", folder, "Holds the experiments' tables; see docs/validation.md")
      ->check(CLI::ExistingDirectory);
  app.add_option("--page", page, "The HTML page to write");
  app.add_option("--case", cases, "Only these")
      ->check(CLI::IsMember(case_names))
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_option("--solver", solvers, "Only these")
      ->check(CLI::IsMember(solvers))
      ->delimiter(',')
      ->allow_extra_args(false);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  check_writable(page);
  if (!folder.empty() && is_directory(folder / "experiments")) folder /= "experiments";

  const std::unique_ptr<Backend> backend = choose_backend({}).backend;
  std::vector<Section> sections;
  bool all_met = true;
  for (const Case& next : kCases) {
    if (!cases.empty() && std::count(cases.begin(), cases.end(), next.name) == 0) continue;
    Section section{std::string(next.title), std::string(next.method), {}};
    for (std::size_t i = 0; i < kSolvers.size() && (!folder.empty() || !next.needs_measurements);
         ++i) {
      if (std::count(solvers.begin(), solvers.end(), kSolvers.at(i)) == 0) continue;
      fmt::print(stderr, "{}, {}...\n", next.title, kSolvers.at(i));
      const Result result = next.run({*backend, static_cast<SolverMethod>(i), folder});
      for (const Figure& figure : result.figures) all_met &= i > 0 || figure.is_met();
      section.solvers.emplace_back(kSolvers.at(i), result);
    }
    std::cout << to_markdown(section) << std::flush;
    sections.push_back(section);
    write_file(page, to_html(sections));
  }
  fmt::print(stderr, "Wrote {}\n", page.string());
  return all_met ? 0 : 1;
}

}  // namespace
}  // namespace spindrift::validation

int main(int argc, char** argv) {
  try {
    return spindrift::validation::validate(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return dynamic_cast<const spindrift::InputError*>(&error) != nullptr ? 2 : 1;
  }
}
