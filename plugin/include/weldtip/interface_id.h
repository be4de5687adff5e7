#pragma once

// The number of the binary interface. A plugin loads only into a program that has the same one, and
// is otherwise asked to be built again from its unchanged source.
//
// Raise it once in a release that changes a declaration in these headers. Comments may change
// freely. `./run lint` compares the declarations with those that tests/stored/interfaces.txt
// records for this number. The releases before 0.3.0 had a digest of the headers' bytes in its
// place.
#ifndef WELDTIP_INTERFACE_ID
#define WELDTIP_INTERFACE_ID "3"
#endif
