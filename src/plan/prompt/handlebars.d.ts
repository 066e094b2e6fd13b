// The package's main file registers a loader with Node, which a bundle cannot do. This one is the same without that.
declare module "handlebars/dist/cjs/handlebars.js" {
  import Handlebars from "handlebars";
  export default Handlebars;
}
