\ Tells the simulator that the image is this Forth, and which build of it; see sim/guest/guest.h.
\ It comes last, so that the identity covers all the code.

here  $f4 org
$654a3446 ,         \ "eJ4F"
1 ,                 \ the descriptor's version
image-checksum ,
org
