import type { Ability } from "@hiregate/sdk";
import { useAbility } from "@hiregate/sdk/react";
import { useQuery } from "@tanstack/react-query";
import { auth, governed } from "./client";

export const mayListRoles = ({ can }: Ability) =>
  can("create", "User", "roles") || can("update", "User", "roles") || can("read", "Policy");

/** The tenant's roles. It is empty if the user may not list them. */
export function useRoles() {
  const asks = mayListRoles(useAbility());
  return useQuery({
    queryKey: [governed, "roles", asks],
    queryFn: ({ signal }) => (asks ? auth.roles.list({ signal }) : []),
  });
}

export const mayInvite = ({ can }: Ability) => can("update", "User", "email");

/** By user id: when their invitation expires, or null if they have neither invitation nor passkey. */
export function useInvitations() {
  const asks = mayInvite(useAbility());
  return useQuery({
    queryKey: [governed, "invitations", asks],
    async queryFn({ signal }) {
      const invitations = asks ? await auth.invitations.list({ signal }) : [];
      return new Map(invitations.map(({ userId, expiresAt }) => [userId, expiresAt]));
    },
  });
}
