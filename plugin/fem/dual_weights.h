#pragma once

#include "fem/elastic_problem.h"

namespace weldtip {

/// See AdaptiveMesh::goal_errors(). Both problems must have been solved on the present mesh.
std::vector<double> weigh_residuals(ElasticProblem &problem, ElasticProblem &enriched,
                                    const AdaptiveMesh::GoalDerivative &goal);

} // namespace weldtip
