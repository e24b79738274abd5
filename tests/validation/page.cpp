#include "validation/page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <glm/glm.hpp>

namespace spindrift::validation {
namespace {

using Table = std::vector<std::vector<std::string>>;
constexpr std::array kColours{"#0b74b8", "#e0821e", "#2f9e60"};

std::string to_text(const Limit& limit) {
  return limit.least == -limit.most ? fmt::format("{:g}", limit.most)
                                    : fmt::format("{:g} to {:g}", limit.least, limit.most);
}

Table table_of(const Section& section) {
  Table table{{"Figure", "Limit"}};
  for (const auto& [solver, result] : section.solvers) {
    table[0].push_back(solver);
    for (std::size_t i = 0; i < result.figures.size(); ++i) {
      const Figure& figure = result.figures[i];
      if (table.size() == i + 1)
        table.push_back({figure.name, figure.limit ? to_text(*figure.limit) : ""});
      table[i + 1].push_back(
          fmt::format("{:.3g}{}", figure.value, figure.is_met() ? "" : " (missed)"));
    }
  }
  return table;
}

std::string to_svg(const Section& section, std::size_t index) {
  const Plot& first = section.solvers[0].second.plots[index];
  std::vector<std::pair<const Curve*, const char*>> curves{{&first.reference, "#aaa"}};
  for (std::size_t i = section.solvers.size(); i-- > 0;) {
    curves.emplace_back(&section.solvers[i].second.plots[index].simulated, kColours.at(i));
  }
  glm::dvec2 low(1e300);
  glm::dvec2 high(-1e300);
  for (const auto& [curve, colour] : curves) {
    for (const Point p : *curve) {
      if (p.x > first.simulated.back().x) continue;
      low = glm::min(low, {p.x, p.y});
      high = glm::max(high, {p.x, p.y});
    }
  }
  std::string svg = fmt::format(
      "<svg width='440' height='270'><text x='60' y='16' font-weight='600'>{}</text>"
      "<g text-anchor='end'><text x='55' y='36'>{:.3g}</text><text x='55' y='230'>{:.3g}</text>"
      "<text x='430' y='247'>{:.3g}</text></g><text x='60' y='247'>{:.3g}</text>"
      "<text x='245' y='260' text-anchor='middle'>{}</text>"
      "<svg x='60' y='26' width='370' height='205'><rect width='370' height='205' fill='#f6f7f9'/>",
      first.title, high.y, low.y, high.x, low.x, first.x_label);
  for (const auto& [curve, colour] : curves) {
    svg += fmt::format("<polyline fill='none' stroke='{}' stroke-width='{}' points='", colour,
                       curve == &first.reference ? 4.0 : 1.3);
    for (const Point p : *curve) {
      const glm::dvec2 unit = (glm::dvec2(p.x, p.y) - low) / glm::max(high - low, 1e-300);
      svg += fmt::format("{:.1f},{:.1f} ", 370 * unit.x, 202 - 199 * unit.y);
    }
    svg += "'/>";
  }
  return svg + "</svg></svg>\n";
}

}  // namespace

std::string to_html(const std::vector<Section>& sections) {
  std::string html =
      "<!doctype html><meta charset='utf-8'><title>Spindrift validation</title><style>"
      "body{font:15px/1.5 sans-serif;max-width:900px;margin:2em auto}svg{font-size:12px}"
      "table{border-collapse:collapse;margin:1em 0}td,th{padding:2px 18px 2px 0;text-align:left;"
      "border-bottom:1px solid #ddd}</style><h1>Spindrift validation</h1>"
      "<p>Every case runs at the default solver settings. Thick grey lines are measurements or "
      "theory.</p>\n";
  for (const Section& section : sections) {
    html += fmt::format("<h2>{}</h2><p>{}</p>\n", section.title, section.method);
    if (section.solvers.empty()) {
      html += "<p><b>Skipped:</b> no folder of measurements was given.</p>\n";
      continue;
    }
    html += "<table>";
    const Table table = table_of(section);
    for (const auto& row : table) {
      html += "<tr>";
      for (std::size_t i = 0; i < row.size(); ++i) {
        html += &row != table.data() ? "<td>" + row[i]
                                     : fmt::format("<th style='color:{}'>{}",
                                                   i < 2 ? "#000" : kColours.at(i - 2), row[i]);
      }
    }
    html += "</table>\n";
    for (std::size_t i = 0; i < section.solvers[0].second.plots.size(); ++i)
      html += to_svg(section, i);
  }
  return html;
}

std::string to_markdown(const Section& section) {
  std::string text = fmt::format("## {}\n\n{}\n\n", section.title, section.method);
  if (section.solvers.empty()) return text + "skipped\n\n";
  Table table = table_of(section);
  table.insert(table.begin() + 1, std::vector<std::string>(table[0].size(), "---"));
  for (const auto& row : table) {
    for (const std::string& cell : row) text += "| " + cell + ' ';
    text += "|\n";
  }
  return text + '\n';
}

}  // namespace spindrift::validation
