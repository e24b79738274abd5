#include "io/units.hpp"

#include <array>

#include "io/scanning.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

struct UnitNames {
  std::string_view names;
  Unit unit;
};

constexpr double kWaterColumn = 9806.65;  // Pa for each metre, by convention

// Those of other dimensions are known so that volts are never taken for metres.
constexpr UnitNames kUnits[] = {
    {"s sec secs second seconds", {Dimension::time, 1}},
    {"ms msec millisecond milliseconds", {Dimension::time, 1e-3}},
    {"us µs μs microsecond microseconds", {Dimension::time, 1e-6}},
    {"ns", {Dimension::time, 1e-9}},
    {"min mins minute minutes", {Dimension::time, 60}},
    {"h hr hrs hour hours", {Dimension::time, 3600}},
    {"m metre metres meter meters", {Dimension::length, 1}},
    {"km", {Dimension::length, 1e3}},
    {"dm", {Dimension::length, 0.1}},
    {"cm centimetre centimetres centimeter centimeters", {Dimension::length, 1e-2}},
    {"mm millimetre millimetres millimeter millimeters", {Dimension::length, 1e-3}},
    {"um µm μm micron microns", {Dimension::length, 1e-6}},
    {"in inch inches", {Dimension::length, 0.0254}},
    {"ft foot feet", {Dimension::length, 0.3048}},
    {"pa pascal pascals n/m2 n/m^2 n/m²", {Dimension::pressure, 1}},
    {"hpa mbar millibar", {Dimension::pressure, 100}},
    {"kpa kn/m2 kn/m^2 kn/m²", {Dimension::pressure, 1e3}},
    {"mpa", {Dimension::pressure, 1e6}},
    {"bar barg", {Dimension::pressure, 1e5}},
    {"atm", {Dimension::pressure, 101325}},
    {"psi psig", {Dimension::pressure, 6894.757}},
    {"mmhg torr", {Dimension::pressure, 133.322}},
    {"mh2o", {Dimension::pressure, kWaterColumn}},
    {"cmh2o", {Dimension::pressure, 1e-2 * kWaterColumn}},
    {"mmh2o", {Dimension::pressure, 1e-3 * kWaterColumn}},
    {"inh2o", {Dimension::pressure, 0.0254 * kWaterColumn}},
    {"n newton newtons", {Dimension::force, 1}},
    {"kn", {Dimension::force, 1e3}},
    {"mn", {Dimension::force, 1e-3}},
    {"kgf", {Dimension::force, 9.80665}},
    {"lbf", {Dimension::force, 4.448222}},
    {"nm n.m n·m n*m n-m", {Dimension::torque, 1}},
    {"knm kn.m kn·m kn*m kn-m", {Dimension::torque, 1e3}},
    {"nmm n.mm n·mm mnm mn·m", {Dimension::torque, 1e-3}},
    {"m3 m^3 m³", {Dimension::volume, 1}},
    {"l litre litres liter liters dm3 dm³", {Dimension::volume, 1e-3}},
    {"ml cm3 cm^3 cm³", {Dimension::volume, 1e-6}},
    {"ft3 ft^3 ft³", {Dimension::volume, 0.028316847}},
    {"cumecs", {Dimension::discharge, 1}},
    {"cfs", {Dimension::discharge, 0.028316847}},
    {"c °c degc f °f degf k v mv volt volts a ma g kg hz khz % ° deg rad px pixel pixels "
     "count counts frame frames",
     {Dimension::other, 1}}};

constexpr std::size_t kLongestUnit = 32;

}  // namespace

std::string_view name_of(Dimension dimension) {
  constexpr std::array kNames{"a time",   "a length", "a speed",     "a pressure",      "a force",
                              "a torque", "a volume", "a discharge", "another quantity"};
  return kNames.at(static_cast<std::size_t>(dimension));
}

std::optional<Unit> unit_called(std::string_view text) {
  if (text.size() > kLongestUnit) return std::nullopt;
  std::string name = lower_case(text);
  std::erase_if(name,
                [](char c) { return std::string_view(" ()[]").find(c) != std::string::npos; });
  for (const auto& [names, unit] : kUnits) {
    if (is_among(name, names)) return unit;
  }
  const std::size_t slash = name.find('/');
  if (slash == std::string::npos) return std::nullopt;
  const std::optional<Unit> over = unit_called(name.substr(0, slash));
  const std::optional<Unit> under = unit_called(name.substr(slash + 1));
  if (!over || !under) return std::nullopt;
  const double in_si = over->in_si / under->in_si;
  const bool is_rate = under->dimension == Dimension::time;
  if (is_rate && over->dimension == Dimension::length) return Unit{Dimension::speed, in_si};
  if (is_rate && over->dimension == Dimension::volume) return Unit{Dimension::discharge, in_si};
  return Unit{Dimension::other, 1};
}

bool means_time(std::string_view name) {
  const std::string_view last_word = name.substr(name.find_last_of(" _") + 1);
  return name == "t" || is_among(last_word, "time timestamp elapsed zeit temps tiempo tempo tijd");
}

Heading::Heading(std::string_view text) {
  text = without_formula_guard(text);
  name = plain_name(text);
  if (const std::size_t open = text.find_last_of("(["); open != std::string_view::npos) {
    unit = unit_called(text.substr(open, text.find_first_of(")]", open) - open));
    return;
  }
  // With no brackets, some symbols are as likely to be part of the name, as in "H_min".
  const std::size_t tail = name.size() - std::min(name.size(), kLongestUnit);
  for (std::size_t gap = tail; (gap = name.find_first_of("_/, ", gap + 1)) != std::string::npos;) {
    std::string stem = trimmed(name.substr(0, gap));
    const std::string suffix = trimmed(name.substr(gap + 1));
    const bool is_announced = stem.ends_with(" in") || name[gap] == '/';
    if (stem.ends_with(" in")) stem.resize(stem.size() - 3);
    if (!is_announced && !means_time(stem) && is_among(suffix, "in min h s bar a c f g k l n v"))
      continue;
    unit = unit_called(suffix);
    if (!unit) continue;
    name = stem;
    return;
  }
}

std::optional<Amount> amount_in(const std::string& cell) {
  if (const std::optional<double> number = parse_number(cell)) return Amount{*number, {}};
  const std::size_t end = std::min(cell.find_first_not_of("+-.,0123456789eE"), cell.size());
  const std::optional<double> number = parse_number(cell.substr(0, end));
  const std::optional<Unit> unit = number ? unit_called(cell.substr(end)) : std::nullopt;
  return number && unit ? std::optional(Amount{*number, unit}) : std::nullopt;
}

}  // namespace spindrift
