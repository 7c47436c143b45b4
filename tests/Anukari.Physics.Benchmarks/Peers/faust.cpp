// Strikes the string that Faust generates from string.dsp, and prints the mean seconds for a block.
// usage: faust FRAMES BLOCKS
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include <faust/dsp/dsp.h>
#include <faust/gui/UI.h>
#include <faust/gui/meta.h>

#include "string.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return std::fputs("usage: faust FRAMES BLOCKS\n", stderr), 2;
  int frames = std::atoi(argv[1]), blocks = std::atoi(argv[2]);
  std::vector<float> force(frames), position(frames);
  float *input = force.data(), *output = position.data();
  static mydsp string;
  string.init(48000);

  force[0] = 1;
  string.compute(frames, &input, &output);
  force[0] = 0;
  auto start = std::chrono::steady_clock::now();
  for (int block = 0; block < blocks; block++) string.compute(frames, &input, &output);
  std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;

  if (!std::isnormal(position[0])) return std::fputs("the string is silent or has blown up\n", stderr), 1;
  std::printf("%g\n", spent.count() / blocks);
}
