import { resolve } from "node:path";
import { minifySync } from "rolldown/utils";
import webpack from "webpack";
import { DEFINITIONS } from "#src/functions/registry.js";

/** Several times faster than webpack's own minifier. */
function minify(compiler) {
  compiler.hooks.thisCompilation.tap("minify", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
    compilation.hooks.processAssets.tap({ name: "minify", stage }, (assets) => {
      for (const name of Object.keys(assets)) {
        const { code, errors } = minifySync(name, String(assets[name].source()), {
          compress: { target: "es2022" },
        });
        compilation.errors.push(
          ...errors.map(({ message }) => new webpack.WebpackError(`${name}: ${message}`)),
        );
        compilation.updateAsset(name, new webpack.sources.RawSource(code));
      }
    });
  });
}

export default {
  mode: "production",
  target: ["web", "es2022"],
  entry: { functions: "./src/taskpane/boot.ts" },
  // The manifest names functions.js. Every other script has its content's hash in its name.
  output: { path: resolve("dist/site"), filename: "[name].js", chunkFilename: "[name].[contenthash:8].js" },
  resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: "ts-loader",
        options: { transpileOnly: true, compilerOptions: { module: "ESNext", moduleResolution: "Bundler" } },
      },
    ],
  },
  plugins: [
    new webpack.DefinePlugin({ FUNCTION_NAMES: JSON.stringify(DEFINITIONS.map(({ name }) => name)) }),
  ],
  optimization: { minimizer: [minify] },
  cache: {
    type: "filesystem",
    cacheDirectory: resolve("build/webpack"),
    buildDependencies: { config: [resolve("webpack.config.js")] },
  },
  performance: false,
};
