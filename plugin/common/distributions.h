#pragma once

// Thin wrappers that keep Boost.Math's distributions out of other files.
namespace weldtip {

/// Of the standard normal distribution.
double normal_density(double x);
double normal_probability(double x);
double normal_quantile(double probability);

double student_quantile(double degrees_of_freedom, double probability);
double noncentral_student_quantile(double degrees_of_freedom, double shift, double probability);
double chi_squared_quantile(double degrees_of_freedom, double probability);
double fisher_quantile(double first_degrees, double second_degrees, double probability);
/// Rounded away from the median.
double binomial_quantile(double trials, double chance, double probability);

} // namespace weldtip
