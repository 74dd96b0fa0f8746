#include "amr.h"

#include <cmath>
#include <cstdio>
#include <vector>

// Refines a plane, and prints the degree.
int main() {
    const amr_box cells = {{0, 0}, {7, 7}}, children = {{0, 0}, {15, 15}};
    std::vector<double> coarse, fine(16 * 16);
    for (int at = 0; at < 8 * 8; at++) coarse.push_back(at % 8 + 0.5);
    std::printf("%d\n", FILL(coarse.data(), cells, cells, fine.data(), children, children, 1, AMR_UNLIMITED));
    return std::abs(fine[15] - 7.75) < 1e-13 ? 0 : 1;
}
