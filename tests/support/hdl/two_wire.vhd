-- An I2C controller on weak pull-ups, which sends 7C EA 00 0A BC and 7C C8. It acknowledges for the device.
library ieee;
use ieee.std_logic_1164.all;

entity controller is
  port (clk : in std_logic; scl, sda : inout std_logic := 'Z'; done : out boolean := false);
end entity;

architecture behaviour of controller is
  signal never_driven : std_logic_vector(3 downto 0);
  signal sent : integer := 0;
begin
  process
    procedure pause(count : positive := 1) is
    begin
      for cycle in 1 to 50 * count loop
        wait until rising_edge(clk);
      end loop;
    end procedure;

    procedure send_bit(level : std_logic) is
    begin
      pause; scl <= '0';
      pause;
      if level = '0' then sda <= '0'; else sda <= 'Z'; end if;
      pause; scl <= 'Z';
      pause; sent <= sent + 1;
    end procedure;

    procedure send(bytes : std_logic_vector) is
    begin
      pause(20); sda <= '0';
      pause;
      for index in bytes'range loop
        send_bit(bytes(index));
        if index mod 8 = 7 then send_bit('0'); end if;
      end loop;
      send_bit('0');
      pause; sda <= 'Z';
      pause;
    end procedure;
  begin
    send(x"7CEA000ABC");
    send(x"7CC8");
    done <= true;
    wait;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end entity;

architecture bench of tb is
  signal clk : std_logic := '0';
  signal scl, sda : std_logic;
  signal done : boolean;
begin
  clk <= not clk after 25 ns when not done;
  scl <= 'H';
  sda <= 'H';
  core : entity work.controller port map (clk, scl, sda, done);
end architecture;
