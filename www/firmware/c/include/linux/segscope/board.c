/* Part of runtime.c on Linux: the files /dev/i2c-N and /dev/spidevN.M, as a Raspberry Pi's kernel serves them.
   The linker sends a call of `open` to `__wrap_open`, and so on. */
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <string.h>
#include <sys/uio.h>

#define FIRST_FILE 3
#define MAX_FILES 16
/* Assumed: the rate that the device tree sets unless it is told otherwise, and the time of a system call. */
#ifndef I2C_BUS_HZ
#define I2C_BUS_HZ 100000
#endif
#define SYSTEM_CALL_US 10

static struct device_file { enum { CLOSED, I2C_FILE, SPI_FILE } kind; uint32_t address, mode, hz; } device_files[MAX_FILES];

static int fail_with(int error) { return errno = error, -1; }

static struct device_file *device_file(int file) {
  segscope_wait(0, SYSTEM_CALL_US);
  return file >= FIRST_FILE && file < MAX_FILES && device_files[file].kind ? &device_files[file] : NULL;
}

int __wrap_open(const char *path, int flags, ...) {
  int kind = !strncmp(path, "/dev/i2c", 8) ? I2C_FILE : !strncmp(path, "/dev/spidev", 11) ? SPI_FILE : CLOSED, file = FIRST_FILE;
  if (!kind) return segscope_refuse("The program opened a file that is not here.", "Only /dev/i2c-N and /dev/spidevN.M can be opened."), fail_with(ENOENT);
  while (file < MAX_FILES && device_files[file].kind) file++;
  if (file == MAX_FILES) return fail_with(EMFILE);
  /* The last digit of a spidev is its chip select, which is pin 8 or 7. */
  device_files[file] = (struct device_file){kind, kind == SPI_FILE ? SEGSCOPE_SCE_PIN - (path[strlen(path) - 1] == '1') : 0, 0, 125000000};
  return file;
}

int __wrap_close(int file) { return device_file(file) ? device_files[file].kind = CLOSED : fail_with(EBADF); }

static int transfer_i2c(const struct i2c_msg *messages, int count) {
  bool is_taken = true;
  segscope_call(SEGSCOPE_I2C_PINS, SEGSCOPE_SCL_PIN, SEGSCOPE_SDA_PIN, false);
  for (const struct i2c_msg *it = messages; it < messages + count && is_taken; it++) {
    if (it->flags & ~I2C_M_RD) segscope_fail("of an i2c_msg's flags, only I2C_M_RD can be run here");
    is_taken = it->flags ? segscope_i2c_receive(I2C_BUS_HZ, it->addr, it->buf, it->len)
                         : segscope_i2c_send(I2C_BUS_HZ, it->addr << 1, 0, 0, it->buf, it->len) > it->len;
  }
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  return is_taken ? count : fail_with(EREMOTEIO);
}

static int transfer_smbus(uint16_t address, const struct i2c_smbus_ioctl_data *request) {
  bool is_read = request->read_write == I2C_SMBUS_READ;
  uint8_t out[I2C_SMBUS_BLOCK_MAX + 2] = {request->command}, *bytes = request->data->block;
  int count = request->size - I2C_SMBUS_BYTE;
  if (request->size <= I2C_SMBUS_BYTE) return transfer_i2c(&(struct i2c_msg){address, is_read, request->size, is_read ? bytes : out}, 1);
  if (!request->data) return fail_with(EINVAL);
  if (request->size > I2C_SMBUS_WORD_DATA) {
    bool sends_count = request->size == I2C_SMBUS_BLOCK_DATA;
    if (!sends_count && request->size != I2C_SMBUS_I2C_BLOCK_DATA && request->size != I2C_SMBUS_I2C_BLOCK_BROKEN) return fail_with(EINVAL);
    if (sends_count && is_read) return fail_with(EOPNOTSUPP);
    if (bytes[0] > I2C_SMBUS_BLOCK_MAX) return fail_with(EINVAL);
    if (sends_count) segscope_difference("An SMBus block write sends its length after the command, and the chip takes that for a byte of its own.", "Use i2c_smbus_write_i2c_block_data.");
    count = bytes[0] + sends_count;
    bytes += !sends_count;
  }
  if (is_read) return transfer_i2c((struct i2c_msg[]){{address, 0, 1, out}, {address, I2C_M_RD, count, bytes}}, 2);
  memcpy(out + 1, bytes, count);
  return transfer_i2c(&(struct i2c_msg){address, 0, count + 1, out}, 1);
}

static int control_i2c(struct device_file *device, int request, void *argument) {
  struct i2c_rdwr_ioctl_data *list = argument;
  switch (request) {
  case I2C_SLAVE:
  case I2C_SLAVE_FORCE:
    return (uintptr_t)argument > 0x7F ? fail_with(EINVAL) : (device->address = (uintptr_t)argument, 0);
  case I2C_FUNCS: return *(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL, 0;
  case I2C_RDWR: return !list->nmsgs || list->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS ? fail_with(EINVAL) : transfer_i2c(list->msgs, list->nmsgs);
  case I2C_SMBUS: return transfer_smbus(device->address, argument) < 0 ? -1 : 0;
  case I2C_TENBIT:
  case I2C_PEC:
    if (argument) segscope_fail("10-bit addresses and packet error checking cannot be run here");
  case I2C_RETRIES:
  case I2C_TIMEOUT: return 0;
  default: return fail_with(ENOTTY);
  }
}

static void select_chip(struct device_file *device, bool is_selected) {
  if (!(device->mode & SPI_NO_CS)) segscope_call(SEGSCOPE_PIN_SET_UP, device->address, SEGSCOPE_OUTPUT, is_selected == !!(device->mode & SPI_CS_HIGH));
}

static int transfer_spi(struct device_file *device, const struct spi_ioc_transfer *transfers, int count) {
  int total = 0;
  for (const struct spi_ioc_transfer *it = transfers; it < transfers + count; total += it++->len) {
    uint8_t *out = (uint8_t *)(uintptr_t)it->tx_buf, *in = (uint8_t *)(uintptr_t)it->rx_buf;
    if (it->bits_per_word && it->bits_per_word != 8) return fail_with(EINVAL);
    segscope_call(SEGSCOPE_SPI_PINS, SEGSCOPE_SCK_PIN, SEGSCOPE_SDI_PIN, SEGSCOPE_SDO_PIN);
    segscope_call(SEGSCOPE_SPI_SET_UP, it->speed_hz ? it->speed_hz : device->hz, device->mode & 3, false);
    select_chip(device, true);
    for (uint32_t at = 0; at < it->len; at++) {
      uint8_t read = segscope_call(SEGSCOPE_SPI_TRANSFER, out ? out[at] : 0, 0, 0);
      if (in) in[at] = read;
    }
    segscope_wait(0, it->delay_usecs);
    if (!it->cs_change == (it + 1 == transfers + count)) select_chip(device, false);
  }
  return total;
}

static int set_spi_mode(struct device_file *device, uint32_t mode) {
  if (!(mode & SPI_LSB_FIRST)) return device->mode = mode, 0;
  return segscope_refuse("A Raspberry Pi's SPI cannot send the LSB first, so this setting was refused.", "Reverse each byte's bits in the program."), fail_with(EINVAL);
}

static int control_spi(struct device_file *device, int request, void *argument) {
  uint8_t *byte = argument;
  uint32_t *word = argument;
  switch (request) {
  case SPI_IOC_WR_MODE: return set_spi_mode(device, *byte);
  case SPI_IOC_WR_MODE32: return set_spi_mode(device, *word);
  case SPI_IOC_WR_LSB_FIRST: return set_spi_mode(device, device->mode | (*byte ? SPI_LSB_FIRST : 0));
  case SPI_IOC_WR_BITS_PER_WORD: return *byte && *byte != 8 ? fail_with(EINVAL) : 0;
  case SPI_IOC_WR_MAX_SPEED_HZ: return *word ? (device->hz = *word, 0) : fail_with(EINVAL);
  case SPI_IOC_RD_MODE: return *byte = device->mode, 0;
  case SPI_IOC_RD_MODE32: return *word = device->mode, 0;
  case SPI_IOC_RD_LSB_FIRST: return *byte = 0;
  case SPI_IOC_RD_BITS_PER_WORD: return *byte = 8, 0;
  case SPI_IOC_RD_MAX_SPEED_HZ: return *word = device->hz, 0;
  default: return (request & 0xFFFF) == SPI_IOC_MESSAGE(0) ? transfer_spi(device, argument, request >> 16) : fail_with(ENOTTY);
  }
}

int __wrap_ioctl(int file, int request, ...) {
  struct device_file *device = device_file(file);
  va_list values;
  va_start(values, request);
  return !device ? fail_with(EBADF) : (device->kind == I2C_FILE ? control_i2c : control_spi)(device, request, va_arg(values, void *));
}

static ssize_t read_or_write(int file, bool is_read, void *bytes, size_t count) {
  if (file >= 0 && file < FIRST_FILE) return (is_read ? readv : writev)(file, &(struct iovec){bytes, count}, 1);
  struct device_file *device = device_file(file);
  if (!device) return fail_with(EBADF);
  if (device->kind == SPI_FILE) return transfer_spi(device, &(struct spi_ioc_transfer){is_read ? 0 : (uintptr_t)bytes, is_read ? (uintptr_t)bytes : 0, count}, 1);
  if (!device->address) segscope_refuse("The file has no address, so the transfer went to address 0.", "Call ioctl(file, I2C_SLAVE, 0x3E) first.");
  if (count > 8192) count = 8192;
  return transfer_i2c(&(struct i2c_msg){device->address, is_read, count, bytes}, 1) < 0 ? -1 : count;
}

ssize_t __wrap_write(int file, const void *bytes, size_t count) { return read_or_write(file, false, (void *)bytes, count); }
ssize_t __wrap_read(int file, void *bytes, size_t count) { return read_or_write(file, true, bytes, count); }
