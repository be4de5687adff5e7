#pragma once

#include <weldtip/tensors.h>

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace weldtip {

/// The state of the body at one point.
struct FieldValue {
  Point position;
  Vector displacement;
  Gradient gradient;
  /// The area of the cell per unit of reference area.
  double jacobian = 0;
  /// Its place in Solution::materials.
  unsigned material = 0;
  /// What a solver that avoids locking adds to the trace of the strain here.
  double added_dilatation = 0;
};

/// The finite-element displacement of the whole body, which can be evaluated anywhere in it. Every
/// MPI rank holds all of it, and the mirror images of a symmetric model too. Solution::stress()
/// turns a value into a stress.
class Field {
public:
  /// One element, with the displacement at its nodes.
  struct Cell {
    /// The images of the reference points (0,0), (1,0), (0,1) and (1,1).
    std::array<Point, 4> vertices;
    /// At the tensor product of the nodes, the first coordinate running fastest.
    std::vector<Vector> displacements;
    /// Of the same nodes, if the cell is curved.
    std::vector<Point> positions = {};
    unsigned material = 0;
    /// Empty unless the solver has replaced the trace of the strain by its projection on
    /// polynomials of a lower degree. It is then that projection, at the same nodes.
    std::vector<double> dilatations = {};
    /// Whether the strain is Green's, which a large rotation leaves as it is.
    bool has_large_rotation = false;
  };

  /// `nodes` are the interpolation points on the unit interval, ascending.
  Field(std::vector<double> nodes, std::vector<Cell> cells);
  Field(Field &&) noexcept;
  Field &operator=(Field &&) noexcept;
  ~Field();

  unsigned degree() const;
  const std::vector<Cell> &cells() const;

  /// `reference` lies in the unit square.
  FieldValue in_cell(std::size_t cell, Point reference) const;
  /// Empty outside the body. To pick one face of a crack, move the point slightly towards it.
  std::optional<FieldValue> at(Point position) const;
  /// For a point in the body or on its outline, which a curved cell may miss by a little. Throws
  /// a std::out_of_range for one that is well outside.
  FieldValue near(Point position) const;
  /// The cells whose bounding box comes within `radius` of `centre` along both axes, ascending.
  std::vector<std::size_t> cells_near(Point centre, double radius) const;

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
