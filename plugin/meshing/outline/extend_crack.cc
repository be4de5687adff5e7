#include "meshing/outline/arcs.h"
#include "meshing/outline/body_outline.h"

#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {
namespace {

void reverse_chain(Chain &chain) {
  std::reverse(chain.begin(), chain.end());
  for (OutlinePiece &piece : chain)
    piece.arc = reversed(piece.arc);
}

/// The loop ends along a face, and starts along the ligament. This moves the point between them.
void advance_on_plane(Chain &loop, Point tip, double tolerance) {
  OutlinePiece face{{loop.back().arc.to, tip}, loop.back().names};
  while (loop.front().arc.length() < norm(tip - loop.front().arc.from) + tolerance)
    loop.erase(loop.begin());
  loop.front().arc.from = tip;
  loop.push_back(std::move(face));
}

} // namespace

void extend_crack(BodyOutline &outline, std::size_t tip, const std::vector<Arc> &path) {
  CrackTip &own = outline.conditions.tips[tip];
  const auto starts_at_tip = [&](const OutlinePiece &piece) {
    return norm(piece.arc.from - own.position) <= outline.tolerance();
  };
  for (Chain &loop : outline.loops) {
    const auto after = std::find_if(loop.begin(), loop.end(), starts_at_tip);
    if (after == loop.end())
      continue;
    std::rotate(loop.begin(), after, loop.end());
    own.position = path.back().to;
    own.direction = path.back().tangent(1);
    if (outline.is_on_plane(loop.front()))
      advance_on_plane(loop, own.position, outline.tolerance());
    else if (outline.is_on_plane(loop.back())) {
      reverse_chain(loop);
      advance_on_plane(loop, own.position, outline.tolerance());
      reverse_chain(loop);
    } else {
      for (const Arc &step : path)
        loop.push_back({step, loop.back().names});
      for (auto step = path.rbegin(); step != path.rend(); ++step)
        loop.push_back({reversed(*step), loop.front().names});
    }
    return;
  }
  throw InputError("The tip '" + own.name +
                   "' is not on the outline. Put it at the end of a crack.");
}

} // namespace weldtip
