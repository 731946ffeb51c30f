/** One factor (1 - z / zero) / (1 - z / pole) of a rational function. Each number is [real, imaginary]. */
export interface PadeFactor {
  readonly pole: readonly [number, number];
  /** Absent for a zero at infinity. */
  readonly zero?: readonly [number, number];
}

/** The poles and zeros in the upper half plane of the (11, 12) Padé approximant of e^z. */
const POLES = [
  [5.693577605830485, 19.484629368297686],
  [9.664602916038778, 15.526988725976901],
  [12.223227980126936, 11.913370853790163],
  [13.92872030465138, 8.44249696607331],
  [14.989472084936066, 5.042673013194198],
  [15.500399108416358, 1.6774090754267155],
];
const ZEROS = [
  [-7.452885013187471, 19.075320643935857],
  [-11.2272475731054, 14.808318648147546],
  [-13.60239521106082, 10.93534217608915],
  [-15.118739477278309, 7.226294671526434],
  [-15.973508740343348, 3.596433093613603],
  [-16.250447970049308, 0],
];

/** The approximant is exact to rounding for |z| up to this, and tends to 0 far beyond. */
export const PADE_REACH = 4.5;

/** Their product is the approximant. None is large in the left half plane. */
export const PADE_FACTORS: readonly PadeFactor[] = POLES.flatMap(([re, im], i) => {
  const [zeroRe, zeroIm] = ZEROS[i];
  return [
    { pole: [re, im], zero: [zeroRe, zeroIm] },
    { pole: [re, -im], zero: zeroIm === 0 ? undefined : [zeroRe, -zeroIm] },
  ];
});
