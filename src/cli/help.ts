export const SOLVE_HELP = `Finds the cheapest network that connects a set of sites, and proves how good it is.

Usage
  steinerplan [solve] [FILE] [options]   solve FILE, or standard input
  steinerplan check INPUT ANSWER         score an answer to a contest grid
  steinerplan generate [options]         write a seeded contest grid
  steinerplan serve [--port N]           open the browser page

Examples
  steinerplan < grid.in
  steinerplan graph.stp.gz --time-limit 10 --json
  steinerplan edges.csv --terminals terminals.txt
  steinerplan landcover.tif --lookup costs.csv --sites villages.geojson -o network.geojson -o map.png

Input
  --format NAME           contest, stp, edges, graphology or raster; default: told from the content
  --terminals FILE        the nodes to connect, for an edge list or a graphology graph
  --sites FILE            the sites on a raster: GeoJSON, shapefile, GeoPackage, table or raster
  --lookup FILE           a table from the raster's classes to costs, or to the word "barrier"
  --band N                the raster's band, from 1
  --crs CRS               the raster's coordinate system, such as EPSG:32618
  --sites-crs CRS         the sites' coordinate system
  --cost-model MODEL      cell: pay for each cell (contest grids); length: pay by distance (rasters)
  --neighbors 4|8         default: 4 for the cell model, 8 for length

Search
  --time-limit SECONDS    for the whole command; default 60; 0 for none
  --gap 1%|0.01           stop once the plan is proven this close to optimal
  --threads N             the most workers; default: the machine's cores
  --seed N                with --threads 1, a proven run gives the same plan each time; default 1

Output
  -o, --output FILE       also write .txt .json .geojson .tif .asc .png or .svg; repeatable
  --json                  print the plan as one JSON object
  -q, --quiet             show no progress and no warnings
  -h, --help              also after check, generate and serve
  -V, --version

Ctrl-C writes the best plan so far. Exit status: 0 a plan was written, 2 bad input or usage,
3 the sites cannot be connected.
`;

export const CHECK_HELP = `Scores an answer to a contest grid, and says why: 100 for the least total with a valid plan
of that cost, 50 for the least total alone, and 0 otherwise.

Usage
  steinerplan check INPUT ANSWER [options]   either file may be -, for standard input

Example
  ./my-solution < grid.in | steinerplan check grid.in -

Options
  --time-limit SECONDS    for proving the optimum; default 60; 0 for none
  --threads N  --seed N   as for solve
  --json                  print { score, reason, warnings }; the score is null if undecided
  -q, --quiet             show no progress

Exit status: 0 full score, 1 less, 2 bad input or usage, 4 out of time before the verdict was certain.
`;

export const GENERATE_HELP = `Writes a grid in the contest format. The same options give the same grid.

Usage
  steinerplan generate [options]

Examples
  steinerplan generate --subtask 10 --seed 7
  steinerplan generate --rows 200 --columns 300 --sites 25 --terrain hills -o hills.in

Options
  --subtask 1..10         the largest size of one of the contest's tests, with costs up to 65536
  --rows N  --columns N   default: 10, or the other one's value
  --sites N               the number of attractions; default 10
  --terrain NAME          noise (default), ties, hills or walls
  --max-cost N            default 99
  --seed N                default 1
  -o, --output FILE       instead of standard output
`;
