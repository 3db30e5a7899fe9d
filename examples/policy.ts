// A superuser rule that wraps every subclass's overrides, although none of them calls super.

import { type Constructor, mix, mixin, prepend } from "@hookmix/core";

interface User {
  id: number;
  superuser?: boolean;
}

const Superuser = mixin(
  "Superuser",
  (Base: Constructor<{ canEdit(user: User): boolean }>) =>
    class extends Base {
      override canEdit(user: User): boolean {
        return user.superuser || super.canEdit(user);
      }
    },
);

const Overruled = mixin("Overruled", (Base) => class extends Base {}, {
  inherited: (subclass) => prepend(subclass, Superuser),
});

class Policy extends mix(Overruled) {
  canEdit(_user: User): boolean {
    return false;
  }
}

class PostPolicy extends Policy {
  override canEdit(user: User): boolean {
    return user.id === 1;
  }
}

class ArchivedPostPolicy extends PostPolicy {
  override canEdit(): boolean {
    return false;
  }
}

const users: User[] = [{ id: 1 }, { id: 2 }, { id: 3, superuser: true }];
for (const policy of [new PostPolicy(), new ArchivedPostPolicy()]) {
  console.log(policy.constructor.name, users.map((user) => policy.canEdit(user)));
}
