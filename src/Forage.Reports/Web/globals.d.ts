/** The report loads vega-embed with a plain script tag. */
declare const vegaEmbed: typeof import("vega-embed").default;
