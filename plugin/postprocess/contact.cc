#include "common/records.h"
#include "field/tip_contact.h"
#include "postprocess/contact_cracks.h"
#include "postprocess/contact_figures.h"

#include <weldtip/postprocessor.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Whether a point lies so near a shut tip that its own pressure is mostly the cells' error.
bool is_unresolved(const ContactCrack &crack, const ContactPoint &point) {
  const auto is_near = [&](const Tip *tip) {
    return tip != nullptr && tip->is_shut &&
           norm(point.position - tip->frame.origin()) < unresolved_share * tip->field->clearance();
  };
  return is_near(crack.first_tip) || is_near(crack.last_tip);
}

/// For each point. One whose two neighbours are pressed touches too.
std::vector<bool> touching_points(const ContactCrack &crack) {
  const std::vector<ContactPoint> &points = crack.points;
  std::vector<bool> touches;
  for (std::size_t i = 0; i < points.size(); ++i)
    touches.push_back(points[i].pressure > 0 || is_unresolved(crack, points[i]) ||
                      (i > 0 && i + 1 < points.size() && points[i - 1].pressure > 0 &&
                       points[i + 1].pressure > 0));
  return touches;
}

void set_position(const std::string &prefix, Point point, Record &row) {
  row.set(prefix + "x", Quantity::given(point.x + 0.0, "mm"));
  row.set(prefix + "y", Quantity::given(point.y + 0.0, "mm"));
}

/// Adds the tables of the points and of the stretches that touch, and returns the length of those.
Quantity report_stretches(const ContactCrack &crack, Record &row) {
  const std::vector<ContactPoint> &points = crack.points;
  const std::vector<bool> touches = touching_points(crack);
  Table &zones = row.table("contact_zones");
  Table &curve = row.table("contact_points");
  curve.is_in_json = false;
  double distance = 0;
  double passed = 0;
  double length = 0;
  double doubt = 0;
  Point last = crack.first_tip != nullptr ? crack.first_tip->frame.origin() : points[0].position;
  for (std::size_t i = 0; i < points.size(); ++i) {
    distance += norm(points[i].position - last);
    last = points[i].position;
    Record &line = curve.rows.emplace_back();
    line.set("distance", Quantity::given(distance, "mm"));
    set_position("", last, line);
    line.set("pressure", Quantity::given(points[i].pressure, "MPa"));
    line.set("opening", Quantity::given(points[i].opening, "mm"));
    line.set_flag("touches", touches[i]);

    if (touches[i] && (i == 0 || !touches[i - 1])) {
      zones.rows.emplace_back().set("start", Quantity::given(passed, "mm"));
      set_position("", last, zones.rows.back());
    }
    passed += points[i].length;
    if (touches[i]) {
      length += points[i].length;
      zones.rows.back().set("end", Quantity::given(passed, "mm"));
      set_position("end_", last, zones.rows.back());
    }
    // The faces part somewhere between two points.
    if (i > 0 && touches[i] != touches[i - 1])
      doubt += std::max(points[i].length, points[i - 1].length) / 2;
  }
  Quantity touching = Quantity::computed(length, "mm");
  touching.error = doubt;
  return touching;
}

void report_crack(const ContactCrack &crack, Record &row) {
  double length = 0;
  double force = 0;
  double opening = 0;
  const ContactPoint *peak = nullptr;
  for (const ContactPoint &point : crack.points) {
    length += point.length;
    force += point.pressure * point.length;
    if (is_unresolved(crack, point))
      continue;
    opening = std::max(opening, point.opening);
    if (point.pressure > (peak != nullptr ? peak->pressure : 0))
      peak = &point;
  }
  row.title = "crack " + crack.name;
  row.set_text("name", crack.name);
  row.set("length", Quantity::given(length, "mm"));
  row.set("touching_length", report_stretches(crack, row));
  row.set("force", Quantity::computed(force, "N/mm"));
  row.set("peak_pressure", Quantity::computed(peak != nullptr ? peak->pressure : 0, "MPa"));
  row.set("largest_opening", Quantity::computed(opening, "mm"));

  // The mean over the stretch tells a corner's spike from the end of a smooth rise.
  const bool is_at_mouth = (peak == &crack.points.back() && crack.last_tip == nullptr) ||
                           (peak == &crack.points.front() && crack.first_tip == nullptr);
  if (is_at_mouth && peak->pressure * row.number("touching_length").value() > 3 * force)
    row.note("The peak pressure is at the crack's mouth, where a sharp corner bears. It grows "
             "without limit as the mesh is refined, and a real corner yields. The force does not "
             "depend on it.");
}

class ContactOfFaces : public Postprocessor {
public:
  Stage stage() const override { return Stage::last_cycle; }

  void evaluate(const Solution &solution, Record &results) const override {
    if (solution.contact.empty())
      return;
    Table &table = results.table("contact");
    table.layout = Table::Layout::lines;
    table.title = "Contact of the crack faces";
    table.labels = {"name"};
    table.shown = {"name",        "length",        "touching_length",    "force",
                   "force_error", "peak_pressure", "peak_pressure_error"};
    for (const ContactCrack &crack : contact_cracks(solution))
      report_crack(crack, table.rows.emplace_back());
  }

  void present(const Record &results, Presentation &shown) const override {
    if (rows_of(results, "contact").empty())
      return;
    shown.symbols.insert(
        shown.symbols.end(),
        {{"touching_length", "touching length", "The length of a crack on which its faces touch."},
         {"peak_pressure", "peak pressure"},
         {"largest_opening", "largest opening",
          "The largest distance between a crack's faces, with the initial gap."}});
    if (shown.wants_figures)
      add_contact_figures(results, shown);
  }
};

WELDTIP_REGISTER_PLUGIN(ContactOfFaces, "contact",
                        "For each crack, where its faces touch, their force and their peak "
                        "pressure. It always runs with contact, and does nothing without.");

} // namespace
} // namespace weldtip
