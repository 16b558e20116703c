-- Plays a text trace back as the signals of a VHDL core, so that GHDL has something to dump.
-- Until the reset ends they are all U, and the clock is a weak L or H.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity player is
end entity;

architecture behaviour of player is
  signal CLK      : std_logic := 'L';
  signal RESET_N  : std_logic := '0';
  signal P, A, T  : std_logic_vector(31 downto 0);
  signal CODE     : std_logic_vector(7 downto 0);
  signal PHASE    : unsigned(2 downto 0);
  signal STEP     : integer; -- the same again
  signal SP, RP   : unsigned(4 downto 0);
  signal ADDRESS  : std_logic_vector(15 downto 0);
  signal WR       : std_logic;
  signal DATA_IN  : std_logic_vector(7 downto 0);
  signal DATA_OUT : std_logic_vector(7 downto 0);
begin
  process
    file trace      : text open read_mode is "played.trace";
    variable row    : line;
    variable number : integer;
    variable cell   : std_logic_vector(31 downto 0);
    variable half   : std_logic_vector(15 downto 0);
    variable byte   : std_logic_vector(7 downto 0);

    procedure pulse is
    begin
      wait for 5 ns;
      CLK <= 'L';
      wait for 5 ns;
      CLK <= 'H';
    end procedure;
  begin
    pulse;
    pulse;
    RESET_N <= '1';
    while not endfile(trace) loop
      readline(trace, row);
      read(row, number);
      hread(row, cell);  P <= cell;
      hread(row, cell);  A <= cell;
      hread(row, cell);  T <= cell;
      hread(row, byte);  CODE <= byte;
      read(row, number); PHASE <= to_unsigned(number, 3);
      STEP <= number;
      read(row, number); SP <= to_unsigned(number, 5);
      read(row, number); RP <= to_unsigned(number, 5);
      hread(row, half);  ADDRESS <= half;
      read(row, number);
      hread(row, byte);
      WR       <= '1' when number = 1 else '0';
      DATA_OUT <= byte when number = 1 else (others => 'Z');
      DATA_IN  <= byte when number = 0 else (others => '-');
      pulse;
    end loop;
    wait for 1 ns;
    wait;
  end process;
end architecture;
