#!/usr/bin/env bash
# Sums up a log of nextpnr-ice40, and fails if the design is too large or too slow.
# Usage: report.sh LOG MOST_CELLS LEAST_MHZ
#
# nextpnr takes a DSP for a register, so its clock rate leaves out the path through the multiplier.
# It does give the pieces, and this adds the delays inside three DSPs in a row: 11.23 ns to multiply
# and add, then twice 5.15 ns to add (the slow corner of IceStorm's timings_up5k.txt).
set -euo pipefail

awk -v most_cells="$2" -v least_mhz="$3" '
    function number_before(unit,    i) {
        for (i = 2; i <= NF; i++) if ($i == unit) return $(i - 1)
    }
    function refuse(reason) {
        print FILENAME ": " reason >"/dev/stderr"
        failed = 1
    }

    # A figure is logged after placing and again after routing; the last one stands.
    $2 ~ /^ICESTORM_(LC|RAM|DSP|SPRAM):$/ { used[$2] = $3 + 0; total[$2] = $4 }
    /Max frequency for clock +.clk_i/ { fabric_mhz = number_before("MHz") }
    /Max frequency for clock +..PACKER_GND_NET/ { between_dsps = 1000 / number_before("MHz") }
    /Max delay .*edge clk_i.*-> posedge .PACKER_GND_NET/ { to_dsp = number_before("ns") }
    /Max delay posedge .PACKER_GND_NET.*-> .*edge clk_i/ { from_dsp = number_before("ns") }

    END {
        cells = used["ICESTORM_LC:"]
        if (!cells || !fabric_mhz || !to_dsp || !from_dsp) {
            refuse("the cell count or a delay is missing")
            exit 1
        }
        multiplier_mhz = 1000 / (to_dsp + 11.23 + 2 * (between_dsps + 5.15) + from_dsp)
        mhz = fabric_mhz < multiplier_mhz ? fabric_mhz : multiplier_mhz

        printf "logic cells   %d of %d\n", cells, total["ICESTORM_LC:"]
        printf "block RAMs    %d of %d\n", used["ICESTORM_RAM:"], total["ICESTORM_RAM:"]
        printf "SPRAMs        %d of %d\n", used["ICESTORM_SPRAM:"], total["ICESTORM_SPRAM:"]
        printf "DSPs          %d of %d\n", used["ICESTORM_DSP:"], total["ICESTORM_DSP:"]
        printf "clock rate    %.2f MHz (nextpnr %.2f, through the multiplier %.2f)\n",
            mhz, fabric_mhz, multiplier_mhz
        if (cells > most_cells) refuse("more than " most_cells " logic cells")
        if (mhz < least_mhz) refuse("slower than " least_mhz " MHz")
        exit failed
    }' "$1"
