#include "report/figures.h"

#include "common/records.h"

namespace weldtip {

const Record *JointResults::tip() const {
  const std::vector<Record> &tips = rows_of(record, "tips");
  for (const Record &row : tips)
    if (row.text("name") == record.text("governing_tip"))
      return &row;
  return tips.empty() ? nullptr : &tips[worst_row(tips)];
}

void add_points(const std::vector<Record> &rows, const std::string &x_key, const std::string &y_key,
                Figure::Series &series) {
  for (const Record &row : rows)
    series.add(row.number(x_key), row.number(y_key));
}

std::vector<Figure> figures_of(const Record &results) {
  std::vector<JointResults> joints{{results, "", ""}};
  for (const std::string role : {"joint", "reference", "target"})
    if (const auto *const joint = find_in<Record>(results, role))
      joints.push_back(role == "joint" ? JointResults{*joint, "", ""}
                                       : JointResults{*joint, role + "_", ", " + role + " joint"});

  std::vector<Figure> figures;
  for (const auto add : {add_joint_figure, add_field_figures, add_tip_figures})
    for (const JointResults &joint : joints)
      add(joint, figures);
  for (const auto add : {add_comparison_figures, add_curve_figures, add_service_figures,
                         add_toe_figures, add_convergence_figures})
    add(results, figures);
  return figures;
}

} // namespace weldtip
