/* The grammar of ImAxes, against the six rules of the paper applied to every subset of axes. */
#include "analysis/random.h"
#include "support/base.h"
#include "vis/imaxes/links.h"

enum { AXES = 7, SUBSETS = 1 << AXES, DIRECTIONS = 5, ROUNDS = 400 };
static const GrammarTolerances tolerances = {0.2F, 20, 1.3F};

/* The last two are the first and third turned by 45 degrees, so not all are orthogonal or parallel.
 */
static const Vec3 directions[DIRECTIONS] = {{{1, 0, 0}},
                                            {{0, 1, 0}},
                                            {{0, 0, 1}},
                                            {{0.70710678F, 0, 0.70710678F}},
                                            {{0.70710678F, 0, -0.70710678F}}};

typedef struct {
    AxisSegment segments[MAX_AXES];
    size_t direction[MAX_AXES];
    size_t count;
} AxisArrangement;

static void add(AxisArrangement *scene, Vec3 start, size_t direction) {
    scene->direction[scene->count] = direction;
    scene->segments[scene->count++] =
        (AxisSegment){start, glms_vec3_add(start, directions[direction])};
}

/* Most axes start or end at an end of an earlier one. */
static AxisArrangement random_scene(gsl_rng *random) {
    AxisArrangement scene = {0};
    while (scene.count < AXES) {
        size_t direction = random_index(random, random_index(random, 3) ? 3 : DIRECTIONS);
        Vec3 joint = xyz(0, 3 * (float)scene.count, 0);
        if (scene.count > 0 && random_index(random, 8))
            joint = axis_segment_at(scene.segments[random_index(random, scene.count)],
                                    (float)random_index(random, 2));
        add(&scene, along(joint, directions[direction], -(float)random_index(random, 2)),
            direction);
    }
    return scene;
}

static bool connected(const AxisArrangement *scene, unsigned set) {
    unsigned reached = set & -set;
    for (size_t pass = 0; pass < AXES * AXES * AXES; pass++) {
        size_t a = pass % AXES;
        size_t b = pass / AXES % AXES;
        for (int ends = 0; ends < 4 && reached >> a & set >> b & 1; ends++)
            if (glms_vec3_distance(axis_segment_at(scene->segments[a], (float)(ends % 2)),
                                   axis_segment_at(scene->segments[b], (float)(ends > 1))) <=
                tolerances.touch_m)
                reached |= 1U << b;
    }
    return reached == set;
}

static bool are_orthogonal(size_t a, size_t b) {
    return fabsf(glms_vec3_dot(directions[a], directions[b])) < 1e-3F;
}

typedef struct {
    bool connected[SUBSETS];
    unsigned of_direction[DIRECTIONS]; /* the axes that run that direction */
    unsigned
        directions[SUBSETS]; /* of a symbol with these axes, a bit for each; 0 if there is none */
} Derivation;

/* Whether a symbol and an S1 that runs `direction` reduce to one symbol. */
static bool reduces(const Derivation *known, unsigned symbol, unsigned run, size_t direction) {
    unsigned symbol_directions = known->directions[symbol];
    int dimensions = __builtin_popcount(symbol_directions);
    if (symbol_directions >> direction & 1) /* R6; or R2 and R4 */
        return known
            ->connected[(dimensions == 3 ? symbol & known->of_direction[direction] : symbol) | run];
    bool orthogonal = dimensions < 3; /* R3 and R5 */
    for (size_t other = 0; other < DIRECTIONS; other++)
        orthogonal =
            orthogonal && (!(symbol_directions >> other & 1) || are_orthogonal(direction, other));
    return orthogonal && known->connected[symbol | run];
}

static Derivation derive(const AxisArrangement *scene) {
    Derivation known = {0};
    for (size_t i = 0; i < AXES; i++) { /* R1 */
        known.directions[1 << i] = 1U << scene->direction[i];
        known.of_direction[scene->direction[i]] |= 1U << i;
    }
    for (unsigned set = 1; set < SUBSETS; set++)
        known.connected[set] = connected(scene, set);
    /* A reduction only ever makes a set with a higher number. */
    for (unsigned symbol = 1; symbol < SUBSETS; symbol++)
        for (size_t direction = 0; direction < DIRECTIONS && known.directions[symbol]; direction++)
            for (unsigned run = known.of_direction[direction]; run;
                 run = (run - 1) & known.of_direction[direction])
                if (known.connected[run] && reduces(&known, symbol, run, direction))
                    known.directions[symbol | run] = known.directions[symbol] | 1U << direction;
    return known;
}

static ImaxesPlots *parse(const AxisSegment *segments, size_t count, AxisRelations *relations,
                          ImaxesPlots *plots) {
    AxisSet present = (AxisSet)((1ULL << count) - 1);
    *relations = imaxes_grammar_relate(segments, present, tolerances, relations);
    plots->symbols = imaxes_grammar_reduce(relations, present);
    imaxes_plots_find_facets(plots, segments, present);
    imaxes_links_find(plots, segments, tolerances, (ShelfSweep){0});
    return plots;
}

static ImaxesPlots *parse_afresh(const AxisArrangement *scene) {
    return parse(scene->segments, scene->count, &(AxisRelations){0},
                 ARENA_NEW(arena, ImaxesPlots, 1));
}

static size_t dimensions_of(const ImaxesPlots *plots, AxisSet axes) {
    for (size_t i = 0; i < plots->symbols.count; i++)
        if (plots->symbols.items[i].axes == axes)
            return plots->symbols.items[i].dimensions;
    return 0;
}

TEST(it_finds_exactly_the_maximal_symbols_that_the_six_rules_derive) {
    gsl_rng *random = random_stream(arena, 1, STREAM_CHECK, 0, 0);
    size_t seen[4] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        AxisArrangement scene = random_scene(random);
        Derivation known = derive(&scene);
        const ImaxesPlots *plots = parse_afresh(&scene);
        for (unsigned set = 1; set < SUBSETS; set++) {
            size_t expected = (size_t)__builtin_popcount(known.directions[set]);
            for (unsigned larger = set + 1; larger < SUBSETS; larger++)
                expected = (larger & set) == set && known.directions[larger] ? 0 : expected;
            assert_int_equal(dimensions_of(plots, set), expected);
            seen[expected]++;
        }
    }
    assert_true(seen[1] > 100 && seen[2] > 100 && seen[3] > 100);
}

static Vec3 random_vector(gsl_rng *random, double size) {
    Vec3 vector;
    for (size_t i = 0; i < 3; i++)
        vector.raw[i] = (float)random_between(random, -size, size);
    return vector;
}

static AxisSet renumbered(AxisSet axes, const size_t *order) {
    AxisSet result = 0;
    FOR_AXES(i, axes) {
        result |= axis_bit(order[i]);
    }
    return result;
}

static bool has_link(const ImaxesPlots *plots, AxisSet a, AxisSet b) {
    for (const FacetLink *link = plots->links; link < plots->links + plots->link_count; link++)
        for (size_t end = 0; end < 2; end++)
            if (imaxes_facet_axes(&link->ends[end]) == a &&
                imaxes_facet_axes(&link->ends[1 - end]) == b)
                return true;
    return false;
}

static void check_alike(const ImaxesPlots *plots, const ImaxesPlots *other, const size_t *order,
                        Pose motion) {
    assert_int_equal(other->symbols.count, plots->symbols.count);
    for (const GrammarSymbol *symbol = plots->symbols.items;
         symbol < plots->symbols.items + plots->symbols.count; symbol++)
        assert_int_equal(dimensions_of(other, renumbered(symbol->axes, order)), symbol->dimensions);
    assert_int_equal(other->facet_count, plots->facet_count);
    for (const ImaxesFacet *facet = plots->facets; facet < plots->facets + plots->facet_count;
         facet++) {
        float distance = INFINITY;
        for (const ImaxesFacet *twin = other->facets; twin < other->facets + other->facet_count;
             twin++)
            if (imaxes_facet_axes(twin) == renumbered(imaxes_facet_axes(facet), order))
                distance = glms_vec3_distance(twin->centre, pose_point(motion, facet->centre));
        assert_near(distance, 0, 1e-3);
    }
    assert_int_equal(other->link_count, plots->link_count);
    for (const FacetLink *link = plots->links; link < plots->links + plots->link_count; link++)
        assert_true(has_link(other, renumbered(imaxes_facet_axes(&link->ends[0]), order),
                             renumbered(imaxes_facet_axes(&link->ends[1]), order)));
}

TEST(plots_and_links_survive_any_order_and_any_rigid_motion_of_roughly_placed_axes) {
    gsl_rng *random = random_stream(arena, 2, STREAM_CHECK, 0, 0);
    for (int round = 0; round < ROUNDS; round++) {
        AxisArrangement scene = random_scene(random);
        size_t order[MAX_AXES] = {0, 1, 2, 3, 4, 5, 6};
        random_shuffle(random, order, AXES, sizeof *order);
        Pose motion = {random_vector(random, 3), glms_quatv(3, random_vector(random, 1))};
        AxisArrangement other = {.count = AXES};
        for (size_t i = 0; i < AXES; i++) {
            AxisSegment *segment = &scene.segments[i];
            segment->start = glms_vec3_add(segment->start, random_vector(random, 0.09));
            segment->end = along(segment->start, axis_segment_direction(*segment), 1);
            other.segments[order[i]] =
                (AxisSegment){pose_point(motion, segment->start), pose_point(motion, segment->end)};
        }
        check_alike(parse_afresh(&scene), parse_afresh(&other), order, motion);
    }
}

TEST(axes_placed_one_by_one_give_what_they_give_all_at_once) {
    gsl_rng *random = random_stream(arena, 3, STREAM_CHECK, 0, 0);
    for (int round = 0; round < ROUNDS; round++) {
        AxisArrangement scene = random_scene(random);
        size_t order[] = {0, 1, 2, 3, 4, 5, 6};
        random_shuffle(random, order, AXES, sizeof *order);
        AxisRelations relations = {0};
        AxisSet present = 0;
        for (size_t i = 0; i < AXES; i++) {
            present |= axis_bit(order[i]);
            relations = imaxes_grammar_relate(scene.segments, present, tolerances, &relations);
        }
        AxisRelations at_once =
            imaxes_grammar_relate(scene.segments, present, tolerances, &(AxisRelations){0});
        assert_memory_equal(&relations, &at_once, sizeof relations);
    }
}

/* Sweeps the second axis out through a threshold and back, with a tremor of 4%. */
static size_t changes_in_sweep(AxisSegment (*at)(float share)) {
    gsl_rng *random = random_stream(arena, 4, STREAM_CHECK, 0, 0);
    AxisRelations relations = {0};
    ImaxesPlots *plots = ARENA_NEW(arena, ImaxesPlots, 1);
    size_t changes = 0;
    for (size_t frame = 0, before = 0; frame <= 2000; frame++) {
        float share = 1.4F - 0.6F * fabsf((float)frame / 1000 - 1) +
                      (float)random_between(random, -0.04, 0.04);
        AxisSegment segments[MAX_AXES] = {{{{0, 0, 0}}, {{0, 1, 0}}}, at(share)};
        size_t now = 2 * parse(segments, 2, &relations, plots)->facet_count + plots->link_count;
        changes += frame > 0 && now != before;
        before = now;
    }
    return changes;
}

static AxisSegment drawn_away(float share) {
    return (AxisSegment){xyz(0.2F * share, 0, 0), xyz(0.2F * share + 1, 0, 0)};
}

static AxisSegment tipped(float share) {
    return (AxisSegment){xyz(0, 0, 0),
                         xyz(cosf(glm_rad(20 * share)), sinf(glm_rad(20 * share)), 0)};
}

static AxisSegment abreast(float share) {
    return (AxisSegment){xyz(1.3F * share, 0, 0), xyz(1.3F * share, 1, 0)};
}

TEST(a_trembling_hand_that_crosses_a_threshold_and_returns_changes_the_plot_twice) {
    assert_int_equal(changes_in_sweep(drawn_away), 2);
    assert_int_equal(changes_in_sweep(tipped), 2);
    assert_int_equal(changes_in_sweep(abreast), 2);
}

TEST(three_axes_that_are_not_all_square_are_two_scatterplots_as_in_figure_4) {
    AxisArrangement scene = {0};
    for (size_t i = 0; i < 3; i++)
        add(&scene, xyz(0, 0, 0), i < 2 ? i : 3);
    const ImaxesPlots *plots = parse_afresh(&scene);
    assert_int_equal(plots->symbols.count, 2);
    assert_int_equal(dimensions_of(plots, 0x3), 2);
    assert_int_equal(dimensions_of(plots, 0x6), 2);
}

TEST(a_matrix_has_a_cell_for_each_pair_or_triple_and_no_links) {
    for (size_t dimensions = 2; dimensions <= 3; dimensions++) {
        AxisArrangement scene = {0};
        for (size_t i = 0; i < 2 * dimensions; i++)
            add(&scene, glms_vec3_scale(directions[i / 2], (float)(i % 2)), i / 2);
        const ImaxesPlots *plots = parse_afresh(&scene);
        assert_int_equal(plots->facet_count, 1 << dimensions);
        assert_int_equal(plots->link_count, 0);
        for (const ImaxesFacet *cell = plots->facets; cell < plots->facets + plots->facet_count;
             cell++)
            assert_at(cell->origin, (float)(cell->axes[0] % 2), (float)(cell->axes[1] % 2),
                      (float)(cell->axes[2] % 2));
    }
}

TEST(three_axes_in_a_u_are_two_overlaid_plots_with_links) {
    AxisArrangement scene = {0};
    add(&scene, xyz(0, 0, 0), 0);
    add(&scene, xyz(0, 0, 0), 1);
    add(&scene, xyz(1, 0, 0), 1);
    const ImaxesPlots *plots = parse_afresh(&scene);
    assert_int_equal(plots->link_count, 1);
    assert_true(has_link(plots, 0x3, 0x5));
}

TEST(a_lone_axis_links_to_the_nearest_of_a_plots_axes_and_its_points) {
    static const struct {
        Vec3 foot;
        AxisSet linked;
    } sweeps[] = {{{{-0.6F, 0, 0}}, 0x2}, {{{0.5F, -1.3F, 0.3F}}, 0x1}, {{{1.5F, 0.2F, 0}}, 0x3}};
    for (size_t i = 0; i < COUNT_OF(sweeps); i++) {
        AxisArrangement scene = {0};
        add(&scene, xyz(0, 0, 0), 0);
        add(&scene, xyz(0, 0, 0), 1);
        add(&scene, sweeps[i].foot, 1);
        const ImaxesPlots *plots = parse_afresh(&scene);
        assert_int_equal(plots->link_count, 1);
        assert_true(has_link(plots, 0x4, sweeps[i].linked));
    }
}

TEST(a_ring_of_axes_closes_and_one_in_its_middle_links_to_them_all) {
    AxisArrangement scene = {0};
    for (int i = 0; i < 6; i++)
        add(&scene, xyz(cosf((float)i * GLM_PIf / 3), 0, sinf((float)i * GLM_PIf / 3)), 1);
    add(&scene, xyz(0, 0, 0), 1);
    const ImaxesPlots *plots = parse_afresh(&scene);
    assert_int_equal(plots->link_count, 12);
    for (size_t i = 0; i < 6; i++)
        assert_true(has_link(plots, axis_bit(i), axis_bit((i + 1) % 6)) &&
                    has_link(plots, axis_bit(i), axis_bit(6)));
}
