#pragma once

#include "common/lagrange.h"
#include "field/tip_contact.h"
#include "field/tip_view.h"

namespace weldtip {

/// Fills Tip::face_samples, and adds their energy samples, if the faces are curved or touch.
void sample_faces(const TipView &view, const TipContact &contact, const Lagrange &basis, Tip &tip);

} // namespace weldtip
