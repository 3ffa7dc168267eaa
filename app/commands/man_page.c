#include "app/commands/man_page.h"

static void print_roff(const char *before, const char *text) {
    printf("%s\\&", before);
    for (; *text; text++)
        printf(*text == '-'    ? "\\-"
               : *text == '\\' ? "\\e"
               : *text == '"'  ? "\\(dq"
               : *text == '`'  ? "\\(ga"
                               : "%c",
               *text);
    putchar('\n');
}

void man_page_print(const Command *const *commands, size_t count) {
    Arena arena = {0};
    puts(".TH VISTRIAL 1 \"\" \"vistrial " VISTRIAL_VERSION
         "\"\n.SH NAME\nvistrial \\- run user studies of data visualisations in virtual "
         "reality\n.SH SYNOPSIS\n.B vistrial\n.I COMMAND\n\\&...\n.SH DESCRIPTION");
    print_roff("", text_format(&arena,
                               "A PROTOCOL is a YAML file that describes a study, or one of: %s.",
                               names_join(protocol_bundled_names(&arena), &arena)));
    puts(".SH COMMANDS");
    for (size_t i = 0; i < count; i++) {
        const Command *command = commands[i];
        print_roff(".SS ", text_format(&arena, "%s %s", command->name,
                                       command->operand ? command->operand : ""));
        print_roff("", command->summary);
        for (const CommandOption *option = command->options;
             option < command->options + command_option_count(command); option++) {
            print_roff(".TP\n.B ", command_option_spelling(option, &arena));
            print_roff("", option->help);
        }
        print_roff(".PP\nExample: vistrial ", command->example);
    }
    puts(".SH EXIT STATUS\n0 when done, 1 for bad input or a failure, and 2 for bad usage.\n.SH "
         "SEE ALSO\nThe manual in share/doc/vistrial.");
    arena_clear(&arena);
}

static void print_words_of(const Command *command, Arena *arena) {
    printf("    %s)\n        words='--help", command->name);
    for (const CommandOption *option = command->options;
         option < command->options + command_option_count(command); option++)
        printf(" --%s", option->name);
    printf("'\n        [[ $word == -* ]] || words='");
    Names bundled = command->operand && text_equal(command->operand, "PROTOCOL")
                        ? protocol_bundled_names(arena)
                        : (Names){0};
    for (size_t i = 0; i < bundled.count; i++)
        printf("%s%s", i ? " " : "", bundled.items[i]);
    puts("'");
    for (const CommandOption *option = command->options;
         option < command->options + command_option_count(command); option++)
        if (option->value)
            printf("        [[ $before != --%s ]] || words='%s'\n", option->name,
                   option->choices ? option->value : "");
    puts("        ;;");
}

void bash_completion_print(const Command *const *commands, size_t count) {
    Arena arena = {0};
    puts("# shellcheck shell=bash\n_vistrial() {\n    local word=$2 before=$3 words=\n    case "
         "${COMP_WORDS[1]} in");
    for (size_t i = 0; i < count; i++)
        print_words_of(commands[i], &arena);
    printf("    esac\n    ((COMP_CWORD > 1)) || words='--help --version");
    for (size_t i = 0; i < count; i++)
        printf(" %s", commands[i]->name);
    puts("'\n    mapfile -t COMPREPLY < <(compgen -W \"${words//|/ }\" -- \"$word\")\n"
         "    [[ $COMP_CWORD == 1 || $word == -* || $before == -* ]] ||\n"
         "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- \"$word\")\n"
         "}\ncomplete -o default -o filenames -F _vistrial vistrial");
    arena_clear(&arena);
}
