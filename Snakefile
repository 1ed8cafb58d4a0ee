from nearclique.workflow import RULES


# The rules are those of the installed package, and the settings are in config/.
include: RULES


# An included file cannot name the default target.
rule default:
    default_target: True
    input:
        rules.all.input,
    message:
        "Done"
