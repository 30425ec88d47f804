import { locale } from ".";

const day = new Intl.DateTimeFormat(locale, { dateStyle: "medium" });
const moment = { weekday: "short", month: "short", day: "numeric", hour: "numeric", minute: "2-digit" } as const;

export const formatDate = (time: string) => day.format(new Date(time));

/** A time or a span of time, in the zone given or else the reader's. The year is left out while it is this one. */
export function formatTime(start: string, end?: string | null, timeZone?: string): string {
  const from = new Date(start);
  const year = from.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  const format = new Intl.DateTimeFormat(locale, {
    ...moment,
    year,
    timeZone,
    timeZoneName: timeZone && "short",
  } as Intl.DateTimeFormatOptions);
  return end ? format.formatRange(from, new Date(end)) : format.format(from);
}

/** Whole units. Without a currency, a plain number. */
export function formatMoney(amount: number, currency?: string | null): string {
  const style = currency ? ({ style: "currency", currency } as const) : {};
  return new Intl.NumberFormat(locale, { ...style, maximumFractionDigits: 0 }).format(amount);
}

export const formatList = (items: string[]) => new Intl.ListFormat(locale, { style: "narrow" }).format(items);

export const formatNumber = (n: number) => n.toLocaleString(locale);

export function formatSize(bytes: number): string {
  const [unit, size] = bytes < 2 ** 20 ? ["kilobyte", Math.ceil(bytes / 2 ** 10)] : ["megabyte", bytes / 2 ** 20];
  return new Intl.NumberFormat(locale, { style: "unit", unit, maximumFractionDigits: 1 }).format(size);
}

const units = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
] as const;

/** In the largest unit that says it exactly. */
export function formatDuration(seconds: number): string {
  const [unit, size] = units.find(([, size]) => seconds >= size && seconds % size === 0) ?? ["second", 1];
  return new Intl.NumberFormat(locale, { style: "unit", unit, unitDisplay: "long" }).format(seconds / size);
}
