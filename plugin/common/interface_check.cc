#include "common/registrations.h"

#include <weldtip/interface_id.h>
#include <weldtip/registry.h>

#include <string_view>

bool weldtip_accepts_interface(const char *interface_id, unsigned long string_size) {
  // The size of a string differs between standard libraries, and between their settings.
  const bool is_same =
      std::string_view(interface_id) == WELDTIP_INTERFACE_ID && string_size == sizeof(std::string);
  if (!is_same)
    weldtip::registrations().has_other_interface = true;
  return is_same;
}
