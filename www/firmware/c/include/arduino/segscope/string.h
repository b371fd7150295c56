#pragma once
extern "C++" {

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

class String {
  char *text = nullptr;
  unsigned size = 0;

  String &append(const char *more, unsigned count) {
    char *joined = (char *)malloc(size + count + 1);
    memcpy(joined, text, size);
    memcpy(joined + size, more, count);
    joined[size += count] = 0;
    free(text);
    text = joined;
    return *this;
  }
  int place(const char *found) const { return found ? found - text : -1; }

public:
  String(const char *from = "") { append(from, from ? strlen(from) : 0); }
  String(const String &from) { append(from.text, from.size); }
  String(const __FlashStringHelper *from) : String((const char *)from) {}
  explicit String(char letter) { append(&letter, 1); }
  explicit String(unsigned long value, unsigned char base = 10) { char digits[34]; *this = ultoa(value, digits, base); }
  explicit String(long value, unsigned char base = 10) { char digits[34]; *this = ltoa(value, digits, base); }
  /* A negative int has 16 bits on an Uno. One that does not fit them must be an int32_t. */
  explicit String(int value, unsigned char base = 10)
    : String(SEGSCOPE_UNO && base != 10 && value == (int16_t)value ? (long)(uint16_t)value : (long)value, base) {}
  explicit String(unsigned value, unsigned char base = 10) : String((unsigned long)value, base) {}
  explicit String(unsigned char value, unsigned char base = 10) : String((unsigned long)value, base) {}
  explicit String(double value, unsigned char places = 2) { char digits[600]; *this = dtostrf(value, places + 2, places, digits); }
  ~String() { free(text); }

  String &operator=(const String &from) {
    if (this == &from) return *this;
    size = 0;
    return append(from.text, from.size);
  }
  String &operator=(const char *from) { return *this = String(from); }
  template <class T> String &operator=(T value) { return *this = String(value); }
  template <class T> String &operator+=(const T &more) { String piece(more); return append(piece.text, piece.size); }
  template <class T> bool concat(const T &more) { return *this += more, true; }
  template <class T> String operator+(const T &more) const { return String(*this) += more; }
  friend String operator+(const char *first, const String &more) { return String(first) += more; }
  friend String operator+(char first, const String &more) { return String(first) += more; }

  int compareTo(const String &other) const { return strcmp(text, other.text); }
  bool equals(const String &other) const { return compareTo(other) == 0; }
  bool equalsIgnoreCase(const String &other) const { return strcasecmp(text, other.text) == 0; }
  bool operator==(const String &other) const { return equals(other); }
  bool operator!=(const String &other) const { return !equals(other); }
  bool operator<(const String &other) const { return compareTo(other) < 0; }
  bool operator>(const String &other) const { return compareTo(other) > 0; }
  bool startsWith(const String &start) const { return strncmp(text, start.text, start.size) == 0; }
  bool endsWith(const String &end) const { return end.size <= size && strcmp(text + size - end.size, end.text) == 0; }

  unsigned length() const { return size; }
  bool isEmpty() const { return size == 0; }
  bool reserve(unsigned) { return true; }
  const char *c_str() const { return text; }
  char *begin() const { return text; }
  char *end() const { return text + size; }
  char charAt(unsigned index) const { return index < size ? text[index] : 0; }
  char operator[](unsigned index) const { return charAt(index); }
  char &operator[](unsigned index) { static char outside; return index < size ? text[index] : (outside = 0); }
  void setCharAt(unsigned index, char letter) { (*this)[index] = letter; }
  void toCharArray(char *out, unsigned room, unsigned from = 0) const {
    if (room) *out = 0, strncat(out, text + min(from, size), room - 1);
  }
  void getBytes(unsigned char *out, unsigned room, unsigned from = 0) const { toCharArray((char *)out, room, from); }
  long toInt() const { return atol(text); }
  float toFloat() const { return atof(text); }
  double toDouble() const { return atof(text); }

  int indexOf(const String &part, unsigned from = 0) const { return from < size ? place(strstr(text + from, part.text)) : -1; }
  int indexOf(char letter, unsigned from = 0) const { return from < size ? place(strchr(text + from, letter)) : -1; }
  int lastIndexOf(char letter) const { return place(strrchr(text, letter)); }
  int lastIndexOf(const String &part) const {
    int last = -1;
    for (int at = indexOf(part); at >= 0; at = indexOf(part, at + 1)) last = at;
    return last;
  }
  String substring(unsigned from) const { return substring(min(from, size), size); }
  String substring(unsigned from, unsigned to) const {
    unsigned first = min(min(from, to), size), last = min(max(from, to), size);
    return String().append(text + first, last - first);
  }

  void remove(unsigned from, unsigned count = UINT_MAX) {
    if (from < size) *this = substring(0, from) + substring(from + min(count, size - from));
  }
  void replace(char old, char letter) { for (char &each : *this) if (each == old) each = letter; }
  void replace(const String &old, const String &part) {
    for (int at = old.size ? indexOf(old) : -1; at >= 0; at = indexOf(old, at + part.size))
      *this = substring(0, at) + part + substring(at + old.size);
  }
  void toUpperCase() { for (char &each : *this) each = toupper(each); }
  void toLowerCase() { for (char &each : *this) each = tolower(each); }
  void trim() {
    unsigned first = 0, last = size;
    while (first < last && isspace(text[first])) first++;
    while (first < last && isspace(text[last - 1])) last--;
    *this = substring(first, last);
  }
};
}
