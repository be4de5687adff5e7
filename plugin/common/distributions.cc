#include "common/distributions.h"

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

namespace weldtip {

namespace math = boost::math;

double normal_density(double x) { return math::pdf(math::normal(), x); }
double normal_probability(double x) { return math::cdf(math::normal(), x); }
double normal_quantile(double probability) { return math::quantile(math::normal(), probability); }

double student_quantile(double degrees_of_freedom, double probability) {
  return math::quantile(math::students_t(degrees_of_freedom), probability);
}

double noncentral_student_quantile(double degrees_of_freedom, double shift, double probability) {
  return math::quantile(math::non_central_t(degrees_of_freedom, shift), probability);
}

double chi_squared_quantile(double degrees_of_freedom, double probability) {
  return math::quantile(math::chi_squared(degrees_of_freedom), probability);
}

double fisher_quantile(double first_degrees, double second_degrees, double probability) {
  return math::quantile(math::fisher_f(first_degrees, second_degrees), probability);
}

double binomial_quantile(double trials, double chance, double probability) {
  return math::quantile(math::binomial(trials, chance), probability);
}

} // namespace weldtip
