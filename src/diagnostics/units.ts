// The wording of the diagnostics for `meta/*`.
import { error, invalidLiteral, quote } from "./catalogue.js";

const conversion = (from: string, factor: string): string =>
  `No unit is converted for you. If that is what is missing, multiply the value in ${from} by ["meta/unit", ${quote(factor)}, factor].`;

/** `factor` is the unit that turns the second into the first. */
export const unlikeUnits = error("UNIT_MISMATCH", (first: string, second: string, factor: string) => ({
  message: `This mixes unlike units: ${quote(first)} and ${quote(second)}.`,
  hint: conversion(quote(second), factor),
}));

export const wrongUnit = error("UNIT_MISMATCH", (wanted: string, found: string, factor: string) => ({
  message: `Expected the unit ${quote(wanted)}, but the value has ${quote(found)}.`,
  hint: conversion(quote(found), factor),
}));

export const reachedFrom = (place: string): string => `It is reached from the call at ${place}.`;

const UNIT_HINT = 'Join names with "*" and "/", as in "kg*m/s^2", "USD/(person*year)", "1/s" or "m^(1/2)".';

export const malformedUnit = (text: string, cause: string) =>
  invalidLiteral(`${quote(text)} is not a unit. ${cause}`, UNIT_HINT);

export const computedUnit = () => invalidLiteral("A unit is a string, written as a literal.", UNIT_HINT);

export const malformedTag = (message: string) =>
  invalidLiteral(message, 'For example: {"name": "Cost", "doc": "Before tax.", "format": "$,.0f", "hide": false}');

export const malformedFormat = (text: string) =>
  invalidLiteral(
    `${quote(text)} is not a number format.`,
    'It is a d3-format specifier, like ",.0f", ".1%" or "$.3s".',
  );

export const constantOutOfDomain = error("OUT_OF_DOMAIN", (message: string) => ({ message }));

export const emptyDomain = error("OUT_OF_DOMAIN", (low: number, high: number) => ({
  message: `No number is from ${low} to ${high}.`,
  hint: "The lower bound comes first.",
}));
