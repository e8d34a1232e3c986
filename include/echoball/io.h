/* ---- Users' tables ---- */

/* What a user says about a table that the file itself does not. NULL stands for nothing said. */
typedef struct eb_layout eb_layout;

eb_status eb_layout_new(eb_layout **layout, eb_error *error);
void eb_layout_free(eb_layout *layout);
/* Comma-separated pairs ROLE=COLUMN, as in "x=2,y=3,z=4,p_re=Real part". A column is a name from
 * the header or a position counted from 1. Points may also be given as just "2,3,4". */
eb_status eb_layout_set_columns(eb_layout *layout, const char *columns, eb_error *error);
/* The unit of the coordinates: m, km, dm, cm, mm, um, nm, in or ft. Without it they are in the
 * unit that the file states, or else in metres. */
eb_status eb_layout_set_length_unit(eb_layout *layout, const char *unit, eb_error *error);
/* "point" or "comma", for a file whose numbers, such as 1,234, leave it in doubt. */
eb_status eb_layout_set_decimal_mark(eb_layout *layout, const char *mark, eb_error *error);

/* ---- Points ---- */

/* eb_points_read with a layout. The path "-" is standard input. */
eb_status eb_points_read_layout(eb_points **points, const char *path, const eb_layout *layout,
                                eb_error *error);

/* Evenly spaced points with exact coordinates, ends included. A, B and C are points "X,Y,Z":
 *   line:A:B:N        from A to B
 *   plane:A:B:N,M     a rectangle with opposite corners A and B, which share one coordinate
 *   plane:A:B:C:N,M   a parallelogram with N points from A to B and M from A to C
 *   box:A:B:NX,NY,NZ  a box with opposite corners A and B
 * The first index runs fastest, as in VTK. */
eb_status eb_points_grid(eb_points **points, const char *text, eb_error *error);
/* Returns 1, 2 or 3 for a line, plane or box, and 0 for listed points. Point i + shape[0] (j +
 * shape[1] k) is origin + i steps[0..2] + j steps[3..5] + k steps[6..8]; a direction that the grid
 * lacks has shape 1 and step 0. Any result may be NULL. */
int eb_points_grid_geometry(slong shape[3], double origin[3], double steps[9],
                            const eb_points *points);

/* x, y and z in metres of `count` points from `first` on, each within one ulp of its exact value.
 */
eb_status eb_points_get_doubles(double *xyz, const eb_points *points, slong first, slong count,
                                eb_error *error);

#define EB_FINGERPRINT_SIZE 17

/* A hash of the points in their order, as text: it tells whether a run's points have changed. */
void eb_points_fingerprint(char text[EB_FINGERPRINT_SIZE], const eb_points *points);
