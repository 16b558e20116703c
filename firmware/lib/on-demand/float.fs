\ The whole Floating-Point word set, as an image for a board needs it. In the simulator each part
\ loads by itself.

require float-arithmetic.fs
require float-input.fs
require float-output.fs
require float-functions.fs
