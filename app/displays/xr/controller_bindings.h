/* Binds our actions to the controls of five kinds of controller, and finds out which are in use. */
#pragma once

#include "app/displays/xr/controllers.h"

/* What this creates is destroyed with the session and the instance. If the runtime rejects a kind
 * of controller, that is a warning on standard error; only rejecting all of them is an error. */
bool controllers_attach(Controllers *controllers, const HeadsetRuntime *runtime, XrSession session,
                        Error *error);

/* Call when the runtime says that a profile has changed. */
void controllers_identify(Controllers *controllers);
