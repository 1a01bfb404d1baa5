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

/** Whether text starts as `03/04/2023` does, which countries read differently. */
export function isAmbiguousDay(text: string): boolean {
  return /^\d\d?([-/.])\d\d?\1\d\d(\d\d)?\b/.test(text);
}
