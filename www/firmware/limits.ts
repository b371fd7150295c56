export const MAX_FILES = 500;
export const MAX_PROGRAM_BYTES = 16 << 20;
export const MAX_SECONDS = 86_400;
export const MAX_SERIAL_BYTES = 1 << 20;
export const MAX_PYTHON_MEMORY = 256 << 20;
export const MAX_COMPILE_SECONDS = 120;
/** A program is stuck if this many real seconds bring less simulated time than that. */
export const STUCK = { realSeconds: 10, simulatedSeconds: 0.02 };

/** A bus rate within the engine's range. */
export const clampHz = (hz: number): number => Math.min(Math.max(hz || 1, 1), 20e6);
