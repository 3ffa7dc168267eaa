/* `order-confound`: whether every participant meets the levels of a tested factor in one order. It
 * is read from the schedules, so it also finds an order that blocks or a trial table fix. */
#pragma once

#include "app/audit/results.h"
#include "app/audit/tested_factors.h"

void audit_order(Audit *audit, TestedFactors tested);
