From Quid Require Export Yields.

(** * A proof gives a solution *)

Lemma forallb_reordered {A} (f : A -> bool) l m : Permutation l m -> forallb f m = true -> forallb f l = true.
Proof. rewrite !forallb_forall. eauto using Permutation_in. Qed.

Ltac sort_out := cbn [forallb transfers hypothesis allocation] in *; rewrite ?forallb_app in *; conjuncts.
Ltac from_conjuncts := rewrite ?andb_true_iff; auto.

Section Necessity.
  Context (debts : bool) (range : list agent).
  Notation "Φ ⊢ φ" := (proves debts range Φ φ) (at level 70, no associativity).

  (** From transfers alone follow only the same transfers. So the side premises of ⊸⊸-left demand balance. *)
  Lemma transfers_are_kept Φ φ : Φ ⊢ φ -> forallb (transfers []) Φ = true -> transfers [] φ = true /\ flat_map free Φ ≈ free φ.
  Proof.
    induction 1 as [Φ Φ' φ P _ IH| | |? ? _ IH|? ? ? ? _ IH|? ? ? ? _ IH _ IH'|? p ? ? _ IH| | | | | | |? ? ? ? ? ? _ IH _ IH'| |
      |? ? ? ? ? _ IH _ IH'];
      intro W; sort_out; try easy; rewrite ?flat_map_app; cbn [flat_map] in *.
    - destruct IH as [? E]; [eauto using forallb_reordered|]. apply (Permutation_flat_map free) in P. rewrite same_counts in P.
      split; [easy | counts].
    - split; [easy | counts].
    - auto.
    - destruct IH; [from_conjuncts|]. split; [easy | counts].
    - destruct IH, IH'; try easy. split; [from_conjuncts | counts].
    - destruct IH; [easy|]. now destruct p.
    - destruct IH; [easy|]. destruct IH'; [from_conjuncts|]. split; [easy | counts].
    - destruct IH; [easy|]. destruct IH'; [from_conjuncts|]. split; [easy | counts].
  Qed.

  Lemma allocations_give Σ g : forallb allocation Σ = true -> gives range Σ g -> free g ++ promised g ≈ [].
  Proof.
    intros A (h & Y & (_ & F & _ & P)).
    assert (allocation (all Σ) = true) as B by (clear Y; induction Σ; cbn in *; conjuncts; from_conjuncts).
    apply yields_only_itself in Y as ->; auto. apply allocation_parts in B as (F' & _ & P'). rewrite F' in F. rewrite P' in P.
    counts.
  Qed.

  Lemma allocation_yields σ : allocation σ = true -> yields range σ σ.
  Proof. induction σ; try easy; cbn; intro; conjuncts; auto using Itself, Both. Qed.

  Definition solvable Φ σ := exists g, gives range Φ g /\ solves debts g σ.

  Lemma solvable_by Φ Ψ σ : (forall g, gives range Φ g -> gives range Ψ g) -> solvable Φ σ -> solvable Ψ σ.
  Proof. intros H (g & G & S). exists g. auto. Qed.

  Lemma solvable_ax σ : allocation σ = true -> solvable [σ] σ.
  Proof.
    intro A. exists (σ ⊗ One). split; [auto using gives_cons, gives_nil, allocation_yields|].
    unfold solves. cbn. apply allocation_parts in A as (-> & -> & ->). rewrite !app_nil_r. auto using flows_rest.
  Qed.

  Lemma solvable_tensor Φ Ψ a b : solvable Φ a -> solvable Ψ b -> solvable (Φ ++ Ψ) (a ⊗ b).
  Proof.
    intros (g & G & B & F) (h & H & B' & F'). exists (g ⊗ h). split; [now apply gives_app|]. split; [counts|].
    generalize (flows_beside _ _ _ _ _ _ _ F F'). apply flows_same; counts.
  Qed.

  Lemma solvable_transfer Σ p q : forallb allocation Σ = true -> tokens p = [p] -> tokens q = [q] ->
    solvable Σ p -> solvable (p ⊸ q :: Σ) q.
  Proof.
    intros A P Q (g & G & ? & F). exists ((p ⊸ q) ⊗ g). split; [apply gives_cons; auto using Itself|]. split; [counts|].
    pose proof (allocations_give _ _ A G) as none.
    apply (flows_same _ _ _ _ (tokens g) [] [p]) in F as [? _]; rewrite ?P, ?Q; try easy.
    generalize (flows_one debts (p ⊸ q)). apply flows_same; counts.
  Qed.

  Lemma solvable_contract Φ δ δ' σ : transfers [] δ' = true -> free δ ≈ free δ' -> solvable (δ' :: Φ) σ ->
    solvable (δ ⊸⊸ δ' :: Φ) σ.
  Proof.
    intros T E (k & (g & h & Y & H & A)%gives_first & S). apply yields_only_itself in Y as ->; [|auto].
    apply solves_alike with (h := δ' ⊗ h) in S as [B F]; [|by_parts]. clear A. cbn in B, F.
    apply transfers_parts in T as (T1 & T2 & T3). rewrite ?T1, ?T2, ?T3 in *.
    exists ((δ ⊸⊸ δ') ⊗ h). split; [apply gives_cons; auto using Itself|]. split; [counts|]. revert F. apply flows_same; counts.
  Qed.

  Lemma solvable_cut Φ Ψ σ φ : debts = true -> allocation σ = true -> solvable Φ σ -> solvable (σ :: Ψ) φ -> solvable (Φ ++ Ψ) φ.
  Proof.
    intros D T (g & G & E & F) (k & (s & h & Y & H & A)%gives_first & S). apply yields_only_itself in Y as ->; [|auto].
    apply solves_alike with (h := σ ⊗ h) in S as [B F']; [|by_parts]. clear A. cbn in B, F'.
    apply allocation_parts in T as (T1 & T2 & T3). rewrite ?T1, ?T2, ?T3 in *.
    exists (g ⊗ h). split; [now apply gives_app|]. split; [counts|]. rewrite D in *.
    generalize (flows_after _ _ _ _ _ _ F F'). apply flows_same; counts.
  Qed.

  (** An allocation alone moves no token, so what follows from it has the same tokens. *)
  Lemma solvable_arranged Φ σ' σ : allocation σ' = true -> solvable Φ σ' -> solvable [σ'] σ -> solvable Φ σ.
  Proof.
    intros T (g & G & B & F) (k & (h & Y & A) & S). apply yields_only_itself in Y as ->; [|left; cbn; from_conjuncts].
    apply solves_alike with (h := σ') in S as [_ [M _]]; [|by_parts]. clear A.
    apply allocation_parts in T as (T1 & _ & T3). rewrite T1, T3 in M. cbn [app map] in M.
    exists g. do 2 (split; [easy|]). revert F. apply flows_same; counts.
  Qed.

  Lemma gives_split a b c d Φ k : gives range (a ⊗ c ⊸⊸ b ⊗ d :: Φ) k -> gives range (a ⊸⊸ b :: c ⊸⊸ d :: Φ) k.
  Proof.
    intros (g & h & Y & H & A)%gives_first. inversion Y. subst.
    apply (gives_alike _ _ ((a ⊸⊸ b) ⊗ (c ⊸⊸ d) ⊗ h)); [auto using gives_cons, Itself | by_parts].
  Qed.

  Lemma gives_used a Φ k : gives range (a :: Φ) k -> gives range (!a :: Φ) k.
  Proof.
    intros (g & h & Y & H & A)%gives_first.
    apply (gives_alike _ _ ((g ⊗ One) ⊗ h)); [auto using gives_cons, OnceMore, Never | by_parts].
  Qed.

  Theorem necessity Φ σ : Φ ⊢ σ -> forallb (hypothesis []) Φ = true -> allocation σ = true -> solvable Φ σ.
  Proof.
    induction 1 as [Φ Φ' φ P _ IH| | |? ? _ IH|? ? ? ? _ IH| |? p q ? _ IH|? ? ? ? ? P _ _ _ _ IH|? ? ? ? ? ? ? _ IH|? ? ? _ IH
      |? ? ? _ IH|? ? ? _ IH|? ? ? ? ? ? I _ IH|? ? ? ? ? ? _ IH _ IH'|? ? ? ? _ IH|? ? ? ? _ IH|σ' ? ? ? ? _ IH _ IH'];
      intros W A; sort_out.
    - apply (solvable_by Φ); eauto using gives_reordered, forallb_reordered.
    - now apply solvable_ax.
    - exists One. split; [apply gives_nil|]. split; [easy | apply flows_rest].
    - eapply solvable_by, IH; auto using gives_unit.
    - eapply solvable_by, IH; [apply gives_tensor | from_conjuncts..].
    - auto using solvable_tensor.
    - destruct (place_allocation p), (place_allocation q); auto using solvable_transfer.
    - apply transfers_are_kept in P as [_ P]; [|cbn; from_conjuncts]. cbn [flat_map] in P.
      apply solvable_contract; [easy | counts | apply IH; rewrite ?transfers_hypothesis; auto].
    - eapply solvable_by, IH; [apply gives_split | from_conjuncts..].
    - eapply solvable_by, IH; [intro; apply gives_pair, yields_twice | from_conjuncts..].
    - eapply solvable_by, IH; auto using gives_weakened.
    - eapply solvable_by, IH; [apply gives_used | from_conjuncts..].
    - eapply solvable_by, IH; [intro; apply gives_opened; eauto using Instance | rewrite (instance_hypothesis _ _ _ _ _ I) |]; easy.
    - apply (solvable_cut _ _ σ); auto. apply IH'; rewrite ?allocation_hypothesis; easy.
    - eapply solvable_by, IH; [intro; apply gives_opened, First | from_conjuncts..].
    - eapply solvable_by, IH; [intro; apply gives_opened, Second | from_conjuncts..].
    - apply (solvable_arranged _ σ'); auto. apply IH'; rewrite ?allocation_hypothesis; easy.
  Qed.
End Necessity.
