#include <weldtip/refinement.h>

namespace weldtip {
namespace {

class Uniform : public RefinementStrategy {
public:
  void refine(AdaptiveMesh &mesh) override {
    mesh.refine_where([](const AdaptiveMesh::Cell & /*cell*/) { return true; });
  }
};

WELDTIP_REGISTER_PLUGIN(Uniform, "uniform",
                        "Splits every cell. At a crack, four times the unknowns only halve the "
                        "error: it is for comparison.");

} // namespace
} // namespace weldtip
