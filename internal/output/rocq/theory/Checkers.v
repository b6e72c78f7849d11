From Quid Require Export Layout.

(** * The two checkers. Neither writes a power out. *)

Definition term_set := numbered same_term (hash_term 1).
Definition is_in := has same_term (hash_term 1).

Section Checkers.
  Context (debts : bool) (range : list agent) (hyps : list term) (goal : term).

  (** Finds the formulas to open, depth first. The n-th menu says which ways to follow from the n-th. What it finds is checked. *)
  Definition unseen seen (l : list term) :=
    let seen := fold_left (enter same_term (hash_term 1)) l (Build_numbering (buckets seen) (next_number seen) []) in
    (seen, rev' (latest_first seen)).

  Fixpoint explore (menus : list (term -> list way)) seen (pending : list term) : list term :=
    match menus, pending with
    | menu :: menus, f :: rest =>
        let (seen, found) := unseen seen (flat_map openers (flat_map (opened range f) (menu f))) in
        f :: explore menus seen (found ++ rest)
    | _, _ => []
    end.

  Definition to_open menus := let (seen, found) := unseen (term_set []) (openers (all_terms hyps)) in explore menus seen found.

  Definition is_sequent := forallb (is_hypothesis []) hyps && is_allocation goal.

  Lemma is_sequent_sound : is_sequent = true ->
    forallb (hypothesis []) (map meaning hyps) = true /\ allocation (meaning goal) = true.
  Proof. intros [? ?]%andb_true_iff. auto using are_hypotheses, is_allocation_sound. Qed.

  (** ** Counts give a proof.
      For each formula to open they say how often each way is taken, and for each place how many tokens stay. *)

  Definition valuation (counts : list N) : positive -> Z :=
    let m := fold_right (fun '(v, n) => PositiveMap.add v n) (PositiveMap.empty _) (indexed 1 counts) in
    fun v => Z.of_N match PositiveMap.find v m with Some n => n | None => 0 end.

  Definition check_counts (taken : list (list (way * N))) (stays : list N) : bool :=
    let t := all_terms hyps in
    let chosen := map (map fst) taken in
    let L := openings range (combine (to_open (map (fun ws _ => ws) chosen)) chosen) in
    let given := term_set (openers t) in
    forallb (fun o => match fst o with TBang _ => is_in given (fst o) | _ => true end) L &&
    is_solution (equations debts t goal L) (valuation (1%N :: flat_map (map snd) taken ++ stays)).

  Theorem counts_prove taken stays : is_sequent && check_counts taken stays = true ->
    proves debts range (map meaning hyps) (meaning goal).
  Proof.
    intros [[W A]%is_sequent_sound [V S%is_solution_sound]%andb_true_iff]%andb_true_iff. revert S.
    apply solution_gives_proof; try easy.
    - intros a g I. apply (proj1 (forallb_forall _ _) V) in I. exact (has_sound _ _ _ _ I).
    - intro. apply N2Z.is_nonneg.
  Qed.

  (** ** A certificate gives a refutation. It is told how many formulas there are to open. *)

  Definition all_to_open (n : N) := to_open (repeat (ways range) (N.to_nat n)).

  Definition is_complete (F : list term) (L : list (term * term)) :=
    forallb (is_in (term_set F)) (openers (all_terms hyps) ++ flat_map (fun o => openers (snd o)) L).

  Lemma is_complete_sound F : is_complete F (every_opening range F) = true -> complete range (all_terms hyps) F.
  Proof.
    unfold is_complete. rewrite forallb_forall. intro H. split; [intros f I | intros o O f I]; eapply has_sound, H, in_or_app; auto.
    right. apply in_flat_map. eauto.
  Qed.

  Definition check_certificate (n : N) (certificate : list inference) : bool :=
    let F := all_to_open n in
    let L := every_opening range F in
    is_complete F L && refutes (equations debts (all_terms hyps) goal L) certificate.

  Theorem certificate_refutes n certificate : is_sequent && check_certificate n certificate = true ->
    ~ proves debts range (map meaning hyps) (meaning goal).
  Proof.
    intros [[W A]%is_sequent_sound [C%is_complete_sound R%refutes_sound]%andb_true_iff]%andb_true_iff P.
    now apply R, proof_gives_solution.
  Qed.
End Checkers.

(** Pairs whose numerals need no scope. *)
Definition coef (v : positive) (c : Z) := (v, c).
Definition took (w : way) (n : N) := (w, n).

(** Puts theorems in one list, for one [Print Assumptions] to walk. *)
Definition mention {P : Prop} (_ : P) := tt.

(** ** Tactics, which read the terms off the statement and hand them to a checker's theorem. They need no trust. *)

Ltac term_of f :=
  lazymatch f with
  | ?r @ ?a => uconstr:(TAt r a)
  | ?a ⊸ ?b => let a := term_of a in let b := term_of b in uconstr:(TTransfer a b)
  | ?a ⊗ ?b => let a := term_of a in let b := term_of b in uconstr:(TTensor a b)
  | ?a ⊸⊸ ?b => let a := term_of a in let b := term_of b in uconstr:(TContract a b)
  | ?a & ?b => let a := term_of a in let b := term_of b in uconstr:(TChoice a b)
  | ! ?a => let a := term_of a in uconstr:(TBang a)
  | Forall ?xs ?a => let a := term_of a in uconstr:(TForall xs a)
  | power ?a ?n => let a := term_of a in uconstr:(TPower a n)
  | One => uconstr:(TOne)
  | _ => let f := eval red in f in term_of f
  end.

Ltac terms_of Φ :=
  lazymatch Φ with
  | ?f :: ?Φ => let t := term_of f in let rest := terms_of Φ in uconstr:(@cons term t rest)
  | _ => uconstr:(@nil term)
  end.

(** Only the kernel does the computation, once the proof is complete. *)
Ltac by_computation lemma :=
  let l := constr:(lemma) in
  lazymatch type of l with ?premise -> _ =>
    let H := fresh in assert premise as H by vm_cast_no_check (@eq_refl bool true); exact_no_check (l H)
  end.

Tactic Notation "by_counts" constr(sound) uconstr(taken) uconstr(stays) :=
  lazymatch goal with |- proves ?debts ?range ?Φ ?σ =>
    let hyps := terms_of Φ in let goal := term_of σ in by_computation uconstr:(sound debts range hyps goal taken stays) end.

Tactic Notation "by_certificate" constr(sound) uconstr(n) uconstr(certificate) :=
  lazymatch goal with |- ~ proves ?debts ?range ?Φ ?σ =>
    let hyps := terms_of Φ in let goal := term_of σ in by_computation uconstr:(sound debts range hyps goal n certificate) end.
