#include "vis/wedges/study/species.h"

#include "base/arena.h"

/* The codes run by genus, and conifers come before 300. */
SpeciesGroup species_group(int code) {
    static const struct {
        int first, last;
        SpeciesGroup group;
    } genera[] = {
        {40, 69, SPECIES_CEDAR},   {81, 81, SPECIES_CEDAR},     {100, 149, SPECIES_PINE},
        {211, 242, SPECIES_CEDAR}, {260, 264, SPECIES_HEMLOCK}, {0, 299, SPECIES_SPRUCE},
        {310, 323, SPECIES_MAPLE}, {370, 379, SPECIES_BIRCH},   {740, 753, SPECIES_BIRCH},
        {800, 847, SPECIES_OAK},
    };
    for (size_t i = 0; i < COUNT_OF(genera); i++)
        if (code >= genera[i].first && code <= genera[i].last)
            return genera[i].group;
    return SPECIES_OTHER;
}

const char *species_name(int code) {
    static const struct {
        int code;
        const char *name;
    } common[] = {
        {12, "Balsam fir"},           {15, "White fir"},
        {19, "Subalpine fir"},        {43, "Atlantic white-cedar"},
        {68, "Eastern redcedar"},     {71, "Tamarack"},
        {93, "Engelmann spruce"},     {94, "White spruce"},
        {95, "Black spruce"},         {97, "Red spruce"},
        {108, "Lodgepole pine"},      {110, "Shortleaf pine"},
        {111, "Slash pine"},          {121, "Longleaf pine"},
        {122, "Ponderosa pine"},      {125, "Red pine"},
        {126, "Pitch pine"},          {129, "Eastern white pine"},
        {130, "Scotch pine"},         {131, "Loblolly pine"},
        {202, "Douglas-fir"},         {241, "Northern white-cedar"},
        {242, "Western redcedar"},    {261, "Eastern hemlock"},
        {263, "Western hemlock"},     {313, "Boxelder"},
        {316, "Red maple"},           {317, "Silver maple"},
        {318, "Sugar maple"},         {371, "Yellow birch"},
        {372, "Sweet birch"},         {375, "Paper birch"},
        {379, "Gray birch"},          {391, "American hornbeam"},
        {403, "Pignut hickory"},      {407, "Shagbark hickory"},
        {409, "Mockernut hickory"},   {421, "American chestnut"},
        {531, "American beech"},      {541, "White ash"},
        {543, "Black ash"},           {544, "Green ash"},
        {591, "American holly"},      {611, "Sweetgum"},
        {621, "Yellow-poplar"},       {693, "Blackgum"},
        {701, "Eastern hophornbeam"}, {743, "Bigtooth aspen"},
        {746, "Quaking aspen"},       {761, "Pin cherry"},
        {762, "Black cherry"},        {802, "White oak"},
        {804, "Swamp white oak"},     {806, "Scarlet oak"},
        {832, "Chestnut oak"},        {833, "Northern red oak"},
        {837, "Black oak"},           {901, "Black locust"},
        {931, "Sassafras"},           {951, "American basswood"},
        {972, "American elm"},
    };
    for (size_t i = 0; i < COUNT_OF(common); i++)
        if (common[i].code == code)
            return common[i].name;
    return NULL;
}
