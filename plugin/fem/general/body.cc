#include "fem/general/body.h"

#include "common/collectives.h"
#include "common/lapack.h"
#include "fem/surface_loads.h"

namespace weldtip {

Body::Body(const DiscreteModel &discrete, System &system, const std::vector<Material> &materials,
           const StrainLimit &limit, bool has_large_rotation)
    : discrete_(discrete), system_(system), has_large_rotation_(has_large_rotation),
      is_linear_(!has_large_rotation &&
                 std::all_of(materials.begin(), materials.end(),
                             [](const Material &material) { return material.law == nullptr; })),
      n_exterior_(static_cast<int>(discrete.element.n_exterior_dofs())),
      n_interior_(static_cast<int>(discrete.element.n_dofs()) - n_exterior_), indented_(materials),
      condensed_(discrete.skeleton.cells().size()) {
  for (Material &material : indented_)
    if (material.law != nullptr)
      material.law = &indented_laws_.emplace_back(*material.law);
  const CellLoads loads(discrete.model, discrete.names, discrete.element, discrete.thicknesses);
  cells_.reserve(condensed_.size());
  for (const MeshCell &cell : discrete.skeleton.cells()) {
    std::vector<double> forces(discrete.element.n_dofs());
    loads.add(cell, forces);
    if (std::any_of(forces.begin(), forces.end(), [](double force) { return force != 0; }))
      loads_[cells_.size()] = std::move(forces);
    if (has_large_rotation)
      pressures_.emplace_back(discrete, cell);
    const MappedCell &mapped = system.mapped(cells_.size());
    const bool is_indented = materials[cell.material].law != nullptr && limit.is_indented(mapped);
    cells_.emplace_back(mapped, (is_indented ? indented_ : materials)[cell.material],
                        discrete.thicknesses[cell.material], has_large_rotation);
  }
}

double Body::sum_over_ranks(double own) const {
  std::vector<double> sum{own};
  all_reduce(sum, MPI_SUM, discrete_.communicator());
  return sum[0];
}

void Body::displace(const std::vector<double> &unknowns, bool is_start) {
  std::vector<double> values;
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    system_.get_values(cell, unknowns, values);
    cells_[cell].displace(values, is_start);
  }
}

void Body::choose_axes(const StrainLimit &limit, bool is_afresh) {
  for (SolidCell &cell : cells_)
    cell.choose_axes(limit.is_singular(cell.mapped()), is_afresh);
}

std::optional<std::vector<double>> Body::assemble_tangent(double load, bool is_taut) {
  const int size = n_exterior_ + n_interior_;
  double unstable_cells = 0;
  std::vector<double> matrix;
  std::vector<double> values = system_.assemble_matrix([&](std::size_t cell, double *exterior) {
    cells_[cell].get_tangent(matrix, is_taut);
    if (has_large_rotation_)
      pressures_[cell].add_stiffness(load, size, matrix);
    if (n_interior_ > 0) {
      std::vector<double> &factors = condensed_[cell].factors;
      factors.resize(static_cast<std::size_t>(n_interior_) * size);
      LAPACKE_dlacpy_work(LAPACK_COL_MAJOR, 'A', n_interior_, size, &matrix[n_exterior_], size,
                          factors.data(), n_interior_);
      double *const root = &factors[static_cast<std::size_t>(n_interior_) * n_exterior_];
      if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n_interior_, root, n_interior_) != 0)
        ++unstable_cells;
      cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, n_interior_,
                  n_exterior_, 1, root, n_interior_, factors.data(), n_interior_);
      cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n_exterior_, n_interior_, -1,
                  factors.data(), n_interior_, 1, matrix.data(), size);
    }
    for (int column = 0; column < n_exterior_; ++column)
      for (int row = column; row < n_exterior_; ++row)
        exterior[column * n_exterior_ + row] = exterior[row * n_exterior_ + column] =
            matrix[column * size + row];
  });
  if (sum_over_ranks(unstable_cells) > 0)
    return {};
  return values;
}

std::vector<double> Body::assemble_residual(const std::vector<double> &unknowns, double load) {
  std::vector<double> forces;
  std::vector<double> values;
  std::vector<double> residual = system_.assemble_vector([&](std::size_t cell, double *exterior) {
    forces.assign(n_exterior_ + n_interior_, 0);
    if (const auto loaded = loads_.find(cell); loaded != loads_.end()) {
      cblas_daxpy(n_exterior_, load, loaded->second.data(), 1, forces.data(), 1);
      if (has_large_rotation_) {
        system_.get_values(cell, unknowns, values);
        pressures_[cell].add_forces(load, values, forces);
      }
    }
    cells_[cell].subtract_forces(forces);
    if (n_interior_ > 0) {
      auto &[factors, interior] = condensed_[cell];
      interior.assign(forces.begin() + n_exterior_, forces.end());
      cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n_interior_,
                  &factors[interior.size() * n_exterior_], n_interior_, interior.data(), 1);
      cblas_dgemv(CblasColMajor, CblasTrans, n_interior_, n_exterior_, -1, factors.data(),
                  n_interior_, interior.data(), 1, 1, forces.data(), 1);
    }
    std::copy_n(forces.begin(), n_exterior_, exterior);
  });
  std::size_t amount = system_.first_amount() + discrete_.n_driven_amounts();
  for (const SupportMotion &motion : discrete_.model.support_motions)
    residual[amount++] += load * motion.force;
  return residual;
}

void Body::complete(std::vector<double> &step, bool is_loaded) const {
  std::vector<double> values;
  std::vector<double> interior;
  for (std::size_t cell = 0; cell < cells_.size() && n_interior_ > 0; ++cell) {
    const auto &[factors, residual] = condensed_[cell];
    system_.get_values(cell, step, values);
    interior = residual;
    cblas_dgemv(CblasColMajor, CblasNoTrans, n_interior_, n_exterior_, -1, factors.data(),
                n_interior_, values.data(), 1, is_loaded ? 1 : 0, interior.data(), 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n_interior_,
                &factors[interior.size() * n_exterior_], n_interior_, interior.data(), 1);
    for (std::size_t i = 0; i < interior.size(); ++i)
      step[system_.dofs(cell)[n_exterior_ + i]] = interior[i];
  }
}

double Body::aim(const std::vector<double> &step) {
  double square = 0;
  std::vector<double> values;
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    system_.get_values(cell, step, values);
    square += cells_[cell].aim(values);
  }
  return sum_over_ranks(square);
}

double Body::excess_work(double share) const {
  double sum = 0;
  for (const SolidCell &cell : cells_)
    sum += cell.excess_work(share);
  return sum_over_ranks(sum);
}

void Body::advance(double share) {
  for (SolidCell &cell : cells_)
    cell.advance(share);
}

double Body::work() const {
  double sum = 0;
  for (const SolidCell &cell : cells_)
    for (std::size_t q = 0; q < cell.points().size(); ++q)
      if (const MaterialPoint &point = cell.points()[q];
          is_linear_ || point.strain_size() < largest_strain)
        sum += cell.volume(q) * contract(point.stress(), point.strain());
  return sum_over_ranks(sum);
}

std::vector<Field::Cell> Body::field_cells(const std::vector<double> &unknowns) const {
  const Element &element = discrete_.element;
  std::vector<Field::Cell> solved;
  std::vector<double> values;
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    system_.get_values(cell, unknowns, values);
    Field::Cell &own = solved.emplace_back(element.shape_of(discrete_.skeleton.cells()[cell]));
    own.displacements.resize(values.size() / 2);
    for (std::size_t node = 0; node < own.displacements.size(); ++node)
      own.displacements[element.place(node)] = {values[2 * node], values[2 * node + 1]};
    own.dilatations = cells_[cell].nodal_dilatations();
    own.has_large_rotation = has_large_rotation_;
  }
  return solved;
}

} // namespace weldtip
