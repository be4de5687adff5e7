#include "fatigue/toe/toe_model.h"

// The nine models that Hou, Chen and Lawrence (1994) compare.
namespace weldtip {
namespace {

using Front = ToeModel::Front;
using Closure = ToeModel::Closure;
using Law = ToeSettings::Law;

/// The initial depth is in micrometres. With none, it is "Propagation start".
template <Front front, Law law, Closure closure, int initial_depth = 0, bool has_initiation = false>
class Preset : public ToeModel {
public:
  Preset()
      : ToeModel({front, law, closure,
                  initial_depth > 0 ? std::optional(initial_depth / 1000.0) : std::nullopt,
                  has_initiation}) {}
};

using A = Preset<Front::straight, Law::paris, Closure::open>;
using B = Preset<Front::forced, Law::paris, Closure::open>;
using C = Preset<Front::forced, Law::effective, Closure::open>;
using D = Preset<Front::forced, Law::effective, Closure::strip_yield>;
using TotalA = Preset<Front::straight, Law::paris, Closure::open, 100>;
using TotalB = Preset<Front::forced, Law::paris, Closure::open, 100>;
using TotalC = Preset<Front::forced, Law::effective, Closure::open, 100>;
using TotalD = Preset<Front::forced, Law::bilinear, Closure::strip_yield, 100>;
using E = Preset<Front::forced, Law::effective, Closure::strip_yield, 250, true>;

WELDTIP_REGISTER_PLUGIN(A, "A", "Weld toe: Paris growth of a straight front.");
WELDTIP_REGISTER_PLUGIN(B, "B", "Weld toe: Paris growth of a semi-ellipse of forced shape.");
WELDTIP_REGISTER_PLUGIN(C, "C", "Weld toe: as B by the effective law, with the crack fully open.");
WELDTIP_REGISTER_PLUGIN(D, "D", "Weld toe: as B by the effective law, with strip-yield closure.");
WELDTIP_REGISTER_PLUGIN(TotalA, "A'", "Weld toe: A from 0.1 mm.");
WELDTIP_REGISTER_PLUGIN(TotalB, "B'", "Weld toe: B from 0.1 mm.");
WELDTIP_REGISTER_PLUGIN(TotalC, "C'", "Weld toe: C from 0.1 mm.");
WELDTIP_REGISTER_PLUGIN(TotalD, "D'", "Weld toe: D from 0.1 mm, by the bilinear law.");
WELDTIP_REGISTER_PLUGIN(E, "E", "Weld toe: initiation, and then D from 0.25 mm.");

} // namespace
} // namespace weldtip
