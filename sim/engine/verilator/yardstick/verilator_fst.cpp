/*
 * The yardstick for waveforms: the RTL engine, with Verilator's own --trace-fst writing the same
 * signals at the same moments into verilator.fst.
 */
#include <verilated_fst_c.h>

#include "Vtraced.h"

/* As in our own waveforms; the benchmark compares the two files. */
constexpr uint64_t WAVE_TIME_PER_CLOCK = 1000;

class Traced : public Vtraced
{
  public:
    explicit Traced(VerilatedContext *context) : Vtraced((context->traceEverOn(true), context))
    {
        trace(&writer, 99);
        writer.open("verilator.fst");
    }

    /* The bridge has assertions on only for the machine's own clocks. */
    void eval_step()
    {
        const bool falls = contextp()->assertOn() && clk == 0 && was_high;
        const uint64_t time = contextp()->time() * WAVE_TIME_PER_CLOCK;
        was_high = clk != 0;
        if (falls) {
            clk = 1;
            writer.dump(time);
            clk = 0;
        }
        Vtraced::eval_step();
        if (falls) {
            writer.dump(time + WAVE_TIME_PER_CLOCK / 2);
        }
    }

  private:
    VerilatedFstC writer;
    bool was_high = false;
};

#define MODEL      Traced
#define BUILD_CODE parallel_code
#define NO_SHORT_CUTS
#include "engine/verilator/build.cpp" // NOLINT(bugprone-suspicious-include)
