#include "vis/imaxes/draw_notices.h"

#include "vis/draw/notice.h"
#include "vis/imaxes/phrases.h"

#include <assert.h>
#include <math.h>

static void draw_notice(ImaxesDrawing *drawing, ImaxesPhrase phrase, Vec3 point) {
    notice_add_above(&drawing->over, &(Notice){.text = imaxes_say(&drawing->over, phrase)}, point,
                     drawing->viewer);
}

static Vec3 highest_end(const ImaxesWorkspace *workspace, AxisSet axes) {
    assert(axes);
    Vec3 highest = xyz(0, -INFINITY, 0);
    FOR_AXES(i, axes) {
        AxisSegment segment = workspace->segments[i];
        Vec3 top = segment.start.y > segment.end.y ? segment.start : segment.end;
        highest = top.y > highest.y ? top : highest;
    }
    return highest;
}

void imaxes_draw_notices(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace,
                         const ImaxesInteraction *interaction) {
    for (Hand side = 0; side < HAND_COUNT; side++) {
        const HandTarget *target = &interaction->hands[side].target;
        if (target->kind == HAND_ON_SHELF && axis_set_count(workspace->present) == MAX_AXES)
            draw_notice(drawing, IMAXES_PHRASE_TOO_MANY_AXES,
                        workspace->segments[target->axis].end);
        MarkBinding card = imaxes_hand_is_holding(interaction, side)
                               ? imaxes_hand_over_card(&interaction->hands[side], workspace)
                               : BINDING_COUNT;
        if (card < BINDING_COUNT &&
            !imaxes_binding_accepts(card, workspace->axes[target->axis].column))
            draw_notice(drawing, IMAXES_PHRASE_SIZE_NEEDS_NUMBERS,
                        workspace->segments[target->axis].end);
    }
    ImaxesLimit limit = workspace->plots.exceeded;
    if (limit != LIMIT_NONE && workspace->present)
        draw_notice(drawing,
                    limit == LIMIT_LINKS ? IMAXES_PHRASE_TOO_MANY_LINKS
                                         : IMAXES_PHRASE_TOO_MANY_PLOTS,
                    highest_end(workspace, workspace->held ? workspace->held : workspace->present));
}
