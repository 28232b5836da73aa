// The page's policy forbids eval, which zod tries as it builds a schema. This must load before any schema does.
import { z } from 'zod';

z.config({ jitless: true });
