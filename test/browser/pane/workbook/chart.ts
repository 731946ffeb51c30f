import { Collection, settable } from "./objects.js";
import type { Range } from "./sheet.js";

class Series {
  x?: Range;
  y?: Range;
  readonly Format = { Line: settable(["Color"]), Fill: { SetSolidColor() {} } };

  constructor(
    readonly Name: string,
    readonly Delete: () => void,
  ) {}

  SetValues(range: Range) {
    this.y = range;
  }

  SetXAxisValues(range: Range) {
    this.x = range;
  }
}

const axis = () =>
  settable(["ScaleType", "Minimum", "NumberFormat", "TickLabelPosition"], {
    Title: settable(["Text", "Visible"]),
  });

export class Chart {
  readonly Id = crypto.randomUUID();
  readonly Title = settable(["Text", "Visible"]);
  readonly Legend = settable(["Position", "Visible"]);
  readonly Axes = { CategoryAxis: axis(), ValueAxis: axis() };
  readonly Series: Collection<Series, [string]> = new Collection((name: string) => {
    const series: Series = new Series(name, () => this.Series.remove(series));
    return series;
  });
  position?: string;

  constructor(
    readonly type: string,
    source: Range,
  ) {
    this.Series.Add("Series1").SetValues(source);
  }

  SetPosition(topLeft: string, bottomRight: string) {
    this.position = `${topLeft}:${bottomRight}`;
  }
}
