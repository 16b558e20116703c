#!/usr/bin/env bash
# Prints the C source that defines what sim/guest/builtin.h declares.
# Usage: embed-firmware.sh IMAGE.bin MAP
set -euo pipefail

print_bytes() {
    od --address-radix=n --output-duplicates --format=u1 "$1" | sed 's/  */ /g; s/[0-9]\b/&,/g'
}

# Rows of zeros at the end are left out, so that start-up touches fewer pages.
drop_final_zeros() {
    awk '/[1-9]/ { printf "%s%s\n", held, $0; held = ""; next } { held = held $0 "\n" }'
}

cat <<END
#include "guest/builtin.h"

const uint32_t builtin_ram_size = $(wc -c <"$1");
const uint8_t builtin_image[] = {
$(print_bytes "$1" | drop_final_zeros)
};
const uint32_t builtin_image_size = sizeof builtin_image;
const uint8_t builtin_map[] = {
$(print_bytes "$2") 0,
};
END
