// Days as people and spreadsheets write them in a cell.

const MONTHS =
  "january february march april may june july august september october november december"
    .split(" ");

/** Each has the groups `year`, `month` and `day`. A time and its zone may follow. */
const FORMATS = [
  /^(?<year>\d{4})([-/. ])(?<month>\d\d?|[a-z]+)\2(?<day>\d\d?)(?![^ t])/i,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]+(?<month>[a-z]+)[-/., ]+(?<year>\d{4})(?![^ t])/i,
  /^(?<month>[a-z]+)[-/. ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-/., ]+(?<year>\d{4})(?![^ t])/i,
];

/** A month's number, given that, its English name, or at least three letters of it. */
function monthOf(text: string): string {
  if (/\d/.test(text)) return text;
  const start = text.toLowerCase();
  return String(
    MONTHS.findIndex((name) => start.length >= 3 && name.startsWith(start)) + 1,
  );
}

/** Text with its day in ISO 8601's form, if it is written year first or names its month. */
export function withIsoDay(text: string): string {
  for (const format of FORMATS) {
    const match = format.exec(text);
    if (match === null) continue;
    const { year, month = "", day = "" } = match.groups ?? {};
    const rest = text.slice(match[0].length);
    return `${year}-${monthOf(month).padStart(2, "0")}-${
      day.padStart(2, "0")
    }${rest}`;
  }
  return text;
}

const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2\d\d(\d\d)?\b/;
const SHORT_YEAR =
  /^(\d\d?[-/. ]+[a-z]{3,}|[a-z]{3,}[-/. ]+\d\d?)[-/., ]+\d\d\b/i;

/** Whether text starts as `03/04/2023` does, which countries read differently. */
export function isAmbiguousDay(text: string): boolean {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  return Number(first) <= 12 && Number(second) <= 12 &&
    Number(first) !== Number(second);
}

/** Why a day is not read, where its form is a common one. */
export function dayHint(text: string): string | undefined {
  if (SHORT_YEAR.test(text)) return "the year has two digits, and needs four";
  return YEAR_LAST.test(text)
    ? "this order of day, month and year is not supported; write the year first, or name the month"
    : undefined;
}
