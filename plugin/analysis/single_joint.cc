#include <weldtip/analysis.h>
#include <weldtip/joint_solver.h>

namespace weldtip {
namespace {

class SingleJoint : public Analysis {
public:
  void prepare(const Parameters &file) override { solver_.emplace(file); }

  void run(const Context &context, Record &results) override {
    context.log("Solving the joint");
    solver_->converge(context);
    results = solver_->results();
  }

private:
  std::optional<JointSolver> solver_;
};

WELDTIP_REGISTER_PLUGIN(SingleJoint, "single joint",
                        "Solves the joint of the top-level subsections, and postprocesses it.");

} // namespace
} // namespace weldtip
