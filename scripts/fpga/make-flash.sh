#!/usr/bin/env bash
# Lays out the SPI flash: the bitstream, and at 128 KiB the RAM image, filled up with zeros.
# Usage: make-flash.sh BITSTREAM IMAGE.bin FLASH.bin
set -euo pipefail

readonly PART_SIZE=$((128 * 1024))

# padded FILE OCTAL_BYTE
padded() {
    local size
    size=$(wc -c <"$1")
    if ((size > PART_SIZE)); then
        echo "$1 has $size bytes, and its part of the flash only $PART_SIZE" >&2
        return 1
    fi
    cat -- "$1"
    head -c $((PART_SIZE - size)) /dev/zero | tr '\000' "\\$2"
}

{
    padded "$1" 377
    padded "$2" 000
} >"$3"
