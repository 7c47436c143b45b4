// The benchmark's string in mi.lib: 126 masses between two anchors, each free along one axis only.
// The input is a force on one mass, and the output is that mass's position. Units are masses and frames.
import("stdfaust.lib");

masses = 126;
struck = 43;
stiffness = 2e5 / 0.001 / 48000.0 ^ 2;
damping = 1e-5 / 0.001 / 48000;

points = mi.ground(0), par(i, masses, mi.mass(1, 0, 0, 0)), mi.ground(0);
springs = _, par(i, masses, _ <: _, _), _
    : par(i, masses + 1, mi.springDamper(stiffness, damping, 0, 0)) : _, par(i, masses, +), _;
push(force) = par(i, masses + 2, +(force * (i == struck)));

process(force) = (push(force) : points) ~ springs : ba.selector(struck, masses + 2);
