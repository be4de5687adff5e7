#pragma once

#include <weldtip/model.h>
#include <weldtip/parameters.h>
#include <weldtip/solution.h>

// For methods that are defined on elastic stress, or that scale one solution.
namespace weldtip {

/// The same model with Hooke's law in every region.
Model elastic_model(const Parameters &file, const Model &model);

/// The same parameters without contact and large rotation.
Parameters without_contact_or_rotation(const Parameters &file);

/// The parameters that make a solve with this physics nonlinear, for a message.
std::vector<std::string> nonlinear_parameters(const Parameters &file, const Physics &physics);

} // namespace weldtip
