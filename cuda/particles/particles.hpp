// The attribute table: everything that a particle carries from step to step.
#pragma once

#include <list>
#include <string>
#include <tuple>
#include <variant>

#include "backend/buffer.hpp"
#include "particles/particle_kernels.hpp"

namespace spindrift {

// A copy of one attribute on the host.
struct AttributeValues {
  std::string columns;
  std::variant<std::vector<Index>, std::vector<float>, std::vector<Float4>> values;
};

// Adding, removing, reordering, hashing and exporting all go through the table, so an attribute
// that a feature declares needs no change to them.
class Particles {
 public:
  static constexpr const char* kPositionColumns = "x,y,z";

  explicit Particles(Backend& backend);
  Particles(const Particles&) = delete;
  Particles& operator=(const Particles&) = delete;

  // Enters an attribute, zero for every particle. `columns` names it in exports, as "x,y,z" does;
  // an attribute with none is not exported, and has a `name` instead. The reference lasts as long
  // as the table.
  template <class T>
  Buffer<T>& declare(std::string columns, const std::string& name = "") {
    std::string key = columns + name;
    Attribute& attribute =
        attributes_.emplace_back(Attribute{std::move(columns), std::move(key), Buffer<T>(backend_),
                                           Buffer<T>(backend_), Buffer<T>(backend_)});
    if (saved_count_ > 0) std::get<Buffer<T>>(attribute.saved).assign(std::vector<T>(saved_count_));
    auto& buffer = std::get<Buffer<T>>(attribute.buffer);
    buffer.assign(std::vector<T>(count_));
    return buffer;
  }

  // Attributes that cost nothing until they are asked for. The first two are empty until then.
  void carry_materials(bool with_fractions);
  Materials materials(double plain_viscosity = 0) const;
  In<Float4> fractions() const { return fractions_ != nullptr ? *fractions_ : In<Float4>(); }
  Buffer<Float4>& edit_materials() { return *materials_; }
  Buffer<Float4>& edit_fractions() { return *fractions_; }
  // For spray, which only watches the water. So it is no part of the hash.
  Buffer<float>& surface_marks();

  // For any use, until the next reordering takes it back.
  Buffer<Float4>& scratch() { return std::get<Buffer<Float4>>(spare_); }
  const Buffer<Float4>& scratch() const { return std::get<Buffer<Float4>>(spare_); }

  Backend& backend() const { return backend_; }
  Index count() const { return count_; }

  // Gives them the next ids. For a few, the host does not wait.
  void add(std::span<const NewParticle> particles, float rest_density);
  // Adds a child of parents[k] for each k. Of the attributes that are exported it has its parent's,
  // but for the id. The rest are zero.
  void add_children(const Particles& of, const Buffer<Index>& parents);
  void set_next_id(Index id_of_next) { next_id_ = id_of_next; }
  // Particle i becomes the one that was at order[i]. Those that are not listed are removed.
  void reorder(const Buffer<Index>& order);
  // Keeps those whose flag is 1. `flags` has count() + 1 elements, and is used up.
  void keep(Buffer<Index>& flags);

  // Keeps a copy of every attribute on the device, and goes back to it.
  void save();
  void restore();

  std::vector<AttributeValues> download() const;
  // A digest of every bit of every attribute.
  std::uint64_t hash() const;

  void transfer(Archive& archive);

 private:
  using AnyBuffer = std::variant<Buffer<Index>, Buffer<float>, Buffer<Float4>>;
  struct Attribute {
    std::string columns, key;
    AnyBuffer buffer, saved;
    AnyBuffer spare;  // only where all are reordered at once
    bool is_hashed = true;
  };

  static void copy(const AnyBuffer& from, AnyBuffer& to);
  template <class Enter, class Launch>
  void in_batches(const Enter& enter, const Launch& launch);
  void reorder_in_turn(const Buffer<Index>& order);
  void reorder_at_once(const Buffer<Index>& order);

  Backend& backend_;
  Index count_ = 0, saved_count_ = 0;
  Index next_id_ = 0, saved_next_id_ = 0;
  std::list<Attribute> attributes_;
  std::tuple<Buffer<Index>, Buffer<float>, Buffer<Float4>> spare_;
  Buffer<Index> kept_{backend_};
  Buffer<NewParticle> added_{backend_};
  Buffer<Float4>* materials_ = nullptr;
  Buffer<Float4>* fractions_ = nullptr;
  Buffer<float>* surface_marks_ = nullptr;

 public:
  Buffer<Index>& id = declare<Index>("id");
  Buffer<Float4>& position = declare<Float4>(kPositionColumns);  // m, from the origin; w: a Facing
  Buffer<Float4>& velocity = declare<Float4>("vx,vy,vz");  // m/s; w: speed^2 before collisions
  Buffer<float>& density = declare<float>("density");      // kg/m^3
  Buffer<float>& pressure = declare<float>("pressure");    // Pa
  Buffer<Index>& fluid = declare<Index>("fluid");          // its place in the scene's list
};

}  // namespace spindrift
