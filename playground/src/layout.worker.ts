// Runs Graphviz.

import { instance } from "@viz-js/viz";
import { serve } from "./serve";

serve(async () => {
  const graphviz = await instance();
  // Graphviz has no fonts here, and knows the widths of only a few by name.
  const measurable = (dot: string) => dot.replaceAll('fontname="monospace"', 'fontname="Courier"');
  return ({ dot }: { dot: string }) => ({
    value: graphviz.renderString(measurable(dot), { format: "svg" }),
  });
});
