From Quid Require Export Kinds Counted.

(** * General theorems. The checker reads a proof once, with a stand-in for each variable.
    This part shows that the proof then holds for all values, so it needs no trust. *)

(** The stand-ins. That of an allocation is a place, and the others are no allocations.
    A variable that a ∀ binds has a name, so no ∀ of a statement is taken for one. *)
Definition for_allocation (x : string) := TAt (placeholder "") (Agent x).
Definition for_formula (x : string) := TForall [""%string; x] TOne.
Definition for_context (x : string) := TForall [""%string; ""%string; x] TOne.

Inductive role := Binder | ForFormula (x : string) | ForContext (x : string).
Definition role_of (xs : list string) :=
  match xs with [""%string; x] => ForFormula x | [""%string; ""%string; x] => ForContext x | _ => Binder end.
Definition is_stand_in (resource : string) := String.eqb resource (placeholder "").

Fixpoint entry {A} (default : A) (table : list (string * A)) (x : string) : A :=
  match table with [] => default | (y, a) :: rest => if String.eqb x y then a else entry default rest x end.

Fixpoint each {A} (P : A -> Prop) (l : list A) : Prop := match l with [] => True | a :: rest => P a /\ each P rest end.

Lemma each_in {A} P (l : list A) a : each P l -> In a l -> P a.
Proof. induction l; cbn; intuition congruence. Qed.

Lemma each_entry {A} (P : A -> Prop) default table x : P default -> each P (map snd table) -> P (entry default table x).
Proof. induction table as [|[y a]]; cbn; [easy|]. destruct (String.eqb x y); tauto. Qed.

(** ** ∀-left leaves a closed formula alone *)

Definition untouched binding f := substitute binding f = f /\ allowed binding f = true.
Definition spares binding (bound : list string) := forall x, existsb (String.eqb x) bound = true -> lookup x binding = Var x.

Lemma lookup_hidden x xs binding : lookup x (hide xs binding) = if existsb (String.eqb x) xs then Var x else lookup x binding.
Proof.
  unfold hide. induction binding as [|[y a] rest IH]; cbn; [now destruct (existsb _ _)|].
  destruct (existsb (String.eqb y) xs) eqn:E; cbn; rewrite IH; destruct (String.eqb_spec x y) as [->|]; now rewrite ?E.
Qed.

Lemma transfers_untouched binding bound f : spares binding bound -> transfers bound f = true -> untouched binding f.
Proof.
  unfold untouched. intro S. induction f as [| |p _ q _| | | | |]; try easy; cbn [transfers]; intros [P Q]%andb_true_iff.
  - destruct p as [|? []| | | | | |]; try easy; destruct q as [|? []| | | | | |]; try easy;
      cbn in *; now rewrite ?(S _ P), ?(S _ Q), ?andb_false_r.
  - cbn. now destruct (IHf1 P) as [-> ->], (IHf2 Q) as [-> ->].
Qed.

Lemma offers_untouched f : forall binding bound, spares binding bound -> offers bound f = true -> untouched binding f.
Proof.
  induction f as [| | |a IHa b IHb|a _ b _| |xs θ IH|a IHa b IHb]; try easy; intros binding bound S; unfold untouched; cbn.
  1, 4: intros [[-> ->]%(IHa _ _ S) [-> ->]%(IHb _ _ S)]%andb_true_iff; easy.
  - now intros [[-> ->]%(transfers_untouched _ _ _ S) [-> ->]%(transfers_untouched _ _ _ S)]%andb_true_iff.
  - intro O. destruct (IH (hide xs binding) (xs ++ bound)) as [-> ->]; try easy.
    intro x. rewrite lookup_hidden, existsb_app. destruct (existsb _ xs); [easy | apply S].
Qed.

(** Whether a ∀ may be opened for all values, given the transfers whose ends are known to differ. *)
Fixpoint kept_apart (apart : list term) (binding : list (string * agent)) (t : term) : bool :=
  match t with
  | TOne => true
  | TTransfer (TAt r x) (TAt s y) =>
      negb (is_stand_in r) && negb (is_stand_in s) &&
      match x, y, instantiate binding t with
      | Agent _, Agent _, _ => true
      | _, _, TTransfer (TAt _ (Agent _)) (TAt _ (Agent _)) as made => existsb (equal_terms made) apart
      | _, _, _ => true
      end
  | TTensor a b | TContract a b | TChoice a b => kept_apart apart binding a && kept_apart apart binding b
  | TPower a _ => kept_apart apart binding a
  | TForall xs a =>
      match role_of xs with Binder => kept_apart apart (hide xs binding) a | ForFormula _ => true | ForContext _ => false end
  | _ => false
  end.

Definition keeps_apart (apart : list term) (s : step) : bool :=
  match s with
  | SForallLeft xs a agents _ => match role_of xs with Binder => kept_apart apart (combine xs agents) a | _ => false end
  | _ => true
  end.

Section Values.
  Context (debts : bool) (range : list agent).
  Context (names : list (string * string)) (allocations formulas : list (string * formula)) (contexts : list (string * list formula)).
  Context (used : list agent) (apart : list term). (* what ∀-left puts in, and the transfers that it makes *)
  Context (stated_debts : bool) (assumed : list (list term * term)) (hyps : list term) (goal : term) (steps : list step).
  Notation "Φ ⊢ φ" := (proves debts range Φ φ) (at level 70, no associativity).

  (** ** Putting the values in *)

  Definition name_value (x : string) := entry x names x.
  Definition agent_value (a : agent) := match a with Agent x => Agent (name_value x) | _ => a end.

  Definition place_value (r : string) (a : agent) :=
    match is_stand_in r, a with true, Agent x => entry One allocations x | _, _ => name_value r @ agent_value a end.

  Definition forall_value (xs : list string) (body : formula) :=
    match role_of xs with Binder => Forall xs body | ForFormula x => entry One formulas x | ForContext x => all (entry [] contexts x) end.

  Fixpoint filled (f : formula) : formula :=
    match f with
    | One => One
    | r @ a => place_value r a
    | p ⊸ q => filled p ⊸ filled q
    | a ⊗ b => filled a ⊗ filled b
    | a ⊸⊸ b => filled a ⊸⊸ filled b
    | ! a => ! filled a
    | Forall xs a => forall_value xs (filled a)
    | a & b => filled a & filled b
    end.

  Definition context_value (xs : list string) := match role_of xs with ForContext x => Some (entry [] contexts x) | _ => None end.
  Definition as_context (f : formula) := match f with Forall xs _ => context_value xs | _ => None end.
  Definition stands_for (f : formula) := match as_context f with Some Φ => Φ | None => [filled f] end.
  Definition with_values (Φ : list formula) (φ : formula) := flat_map stands_for Φ ⊢ filled φ.

  (** The same for terms, so that the result is what a statement has, with no power written out. *)
  Fixpoint term_value (t : term) : formula :=
    match t with
    | TOne => One
    | TAt r a => place_value r a
    | TTransfer p q => term_value p ⊸ term_value q
    | TTensor a b => term_value a ⊗ term_value b
    | TContract a b => term_value a ⊸⊸ term_value b
    | TBang a => ! term_value a
    | TForall xs a => forall_value xs (term_value a)
    | TChoice a b => term_value a & term_value b
    | TPower a n => power (term_value a) n
    end.

  Fixpoint term_as_context (t : term) :=
    match t with TForall xs _ => context_value xs | TPower a n => if N.eqb n 1 then term_as_context a else None | _ => None end.

  Fixpoint hyps_value (l : list term) : list formula :=
    match l with
    | [] => []
    | t :: rest =>
        match term_as_context t, rest with
        | Some Φ, [] => Φ
        | Some Φ, _ => Φ ++ hyps_value rest
        | None, _ => term_value t :: hyps_value rest
        end
    end.

  Lemma term_value_means t : term_value t = filled (meaning t).
  Proof.
    induction t; cbn; try congruence.
    rewrite IHt. unfold power. induction (N.to_nat n) as [|[|m] IH]; simpl in *; congruence.
  Qed.

  Lemma term_as_context_means t : term_as_context t = as_context (meaning t).
  Proof.
    induction t; try easy. cbn. destruct (N.eqb_spec n 1) as [->|]; [easy|].
    unfold power. destruct (N.to_nat n) as [|[|]] eqn:?; [easy | lia | easy].
  Qed.

  Lemma hyps_value_means l : hyps_value l = flat_map stands_for (map meaning l).
  Proof.
    induction l as [|t rest IH]; [easy|]. cbn [hyps_value map flat_map]. unfold stands_for at 1.
    rewrite <- IH, term_as_context_means, term_value_means. destruct (as_context _), rest; cbn [hyps_value]; now rewrite ?app_nil_r.
  Qed.

  (** ** Each rule holds with the values in *)

  Hypothesis of_allocations : each Allocation (map snd allocations).
  Hypothesis of_formulas : each (fun f => Transfers f \/ Contracts f) (map snd formulas).

  Lemma filled_allocation f : allocation f = true -> allocation (filled f) = true.
  Proof.
    induction f as [|r []| | | | | |]; try easy; cbn; [|rewrite !andb_true_iff; tauto].
    unfold place_value. destruct (is_stand_in r); [|easy]. intro. now apply (each_entry Allocation).
  Qed.

  Lemma filled_allocations Σ : forallb allocation Σ = true -> forallb allocation (flat_map stands_for Σ) = true.
  Proof.
    induction Σ as [|f Σ IH]; [easy|]. cbn. rewrite forallb_app. intros [A ->%IH]%andb_true_iff.
    replace (stands_for f) with [filled f] by now destruct f. cbn. now rewrite filled_allocation.
  Qed.

  Lemma context_or_formula f : stands_for f = [filled f] \/ filled f = all (stands_for f).
  Proof. destruct f; auto. unfold stands_for. cbn. unfold context_value, forall_value. destruct (role_of _); auto. Qed.

  Lemma packed f Ψ φ : stands_for f ++ Ψ ⊢ φ -> filled f :: Ψ ⊢ φ.
  Proof.
    destruct (context_or_formula f) as [->| ->]; [easy|]. revert Ψ. induction (stands_for f) as [|a Φ IH]; intros Ψ P; [now apply UnitLeft|].
    apply TensorLeft, (reorder (all Φ :: a :: Ψ)); [|apply same_counts, perm_swap].
    apply IH, (Reorder _ _ _ (Permutation_middle _ _ _) P).
  Qed.

  Lemma filled_follows f : stands_for f ⊢ filled f.
  Proof.
    destruct (context_or_formula f) as [->| ->]; [apply Ax|].
    induction (stands_for f) as [|a Φ IH]; [apply UnitRight | apply (TensorRight [a]); [apply Ax | easy]].
  Qed.

  Lemma values_obey : (stated_debts = true -> debts = true) -> obeys stated_debts with_values.
  Proof.
    intro D. split; unfold with_values; intros *; rewrite ?flat_map_app; cbn [flat_map stands_for as_context filled app].
    - intros P E%same_counts. exact (Reorder _ _ _ (Permutation_flat_map stands_for E) P).
    - rewrite app_nil_r. apply filled_follows.
    - apply UnitRight.
    - apply UnitLeft.
    - intros P%packed. apply TensorLeft, (Reorder _ _ _ (perm_swap _ _ _)), packed, (Reorder _ _ _ (Permutation_middle _ _ _) P).
    - apply TensorRight.
    - intros A%filled_allocations. now apply TransferLeft.
    - intros A%filled_allocation P%packed Q%packed R%packed. now apply ContractLeft.
    - intros A%filled_allocation. now apply Split.
    - apply Cont.
    - apply Weak.
    - intros P%packed. now apply BangLeft.
    - intros ?%D A%filled_allocation P Q%packed. now apply (Cut (filled σ)).
    - intros P%packed. now apply ChoiceLeft1.
    - intros P%packed. now apply ChoiceLeft2.
    - intros A%filled_allocation B%filled_allocation P Q%packed. now apply (Arrange (filled σ')).
  Qed.

  (** ** ∀-left holds if its agents are in the range, and the ends of its transfers still differ *)

  Definition ends_differ (t : term) : Prop :=
    match t with
    | TTransfer (TAt r (Agent a)) (TAt s (Agent b)) => name_value a <> name_value b \/ name_value r <> name_value s
    | _ => False
    end.

  Hypothesis in_range : each (fun a => In (agent_value a) range) used.
  Hypothesis are_apart : each ends_differ apart.

  Definition binding_value : list (string * agent) -> list (string * agent) := map (fun pair => (fst pair, agent_value (snd pair))).

  Lemma lookup_value x binding : lookup x (binding_value binding) = agent_value (lookup x binding).
  Proof. induction binding as [|[y a]]; cbn; [easy|]. now destruct (String.eqb x y). Qed.

  Lemma hide_value xs binding : hide xs (binding_value binding) = binding_value (hide xs binding).
  Proof. unfold hide, binding_value. induction binding as [|[y a] ? IH]; cbn; [easy|]. rewrite IH. now destruct (existsb _ _). Qed.

  Lemma combine_value xs : forall agents, combine xs (map agent_value agents) = binding_value (combine xs agents).
  Proof. induction xs as [|x xs IH]; intros []; cbn; now rewrite ?IH. Qed.

  Definition commutes binding f :=
    substitute (binding_value binding) (filled f) = filled (substitute binding f) /\ allowed (binding_value binding) (filled f) = true.

  Lemma listed_apart r a s b : existsb (equal_terms (TTransfer (TAt r (Agent a)) (TAt s (Agent b)))) apart = true ->
    negb (String.eqb (name_value r) (name_value s) && String.eqb (name_value a) (name_value b)) = true.
  Proof.
    intros (t & I & <-%equal_terms_sound)%existsb_exists.
    destruct (each_in _ _ _ are_apart I) as [->%String.eqb_neq| ->%String.eqb_neq]; now rewrite ?andb_false_r.
  Qed.

  Lemma transfer_commutes binding r x s y : kept_apart apart binding (TTransfer (TAt r x) (TAt s y)) = true ->
    commutes binding (r @ x ⊸ s @ y).
  Proof.
    cbn [kept_apart]. intros [[R%negb_true_iff S%negb_true_iff]%andb_true_iff K]%andb_true_iff. unfold commutes.
    destruct x, y; cbn [instantiate substitute filled] in *; unfold place_value; rewrite R, S; cbn [agent_value substitute allowed];
      rewrite ?lookup_value; (split; [easy|]); repeat destruct (lookup _ binding); cbn [agent_value same_agent];
      auto using listed_apart; now rewrite andb_false_r.
  Qed.

  Lemma kept_apart_commutes t : forall binding, kept_apart apart binding t = true -> commutes binding (meaning t).
  Proof.
    induction t as [| |p _ q _|a IHa b IHb|a IHa b IHb| |xs a IH|a IHa b IHb|a IH n]; try easy; intro binding.
    2, 3, 5: unfold commutes; cbn; intros [[-> ->]%IHa [-> ->]%IHb]%andb_true_iff; easy.
    - destruct p; try easy. destruct q; try easy. apply transfer_commutes.
    - unfold commutes. cbn. unfold forall_value. destruct (role_of xs); [| |easy].
      + cbn. rewrite hide_value. now intros [-> ->]%IH.
      + intros _. destruct (each_entry _ One _ x (or_introl eq_refl : (fun f => Transfers f \/ Contracts f) One) of_formulas);
          [now apply (transfers_untouched _ []) | now apply (offers_untouched _ _ [])].
    - intros [E A]%IH. cbn [meaning]. apply (copies_keep (commutes binding)); try easy.
      intros b [F B]. unfold commutes. cbn. now rewrite E, A, F, B.
  Qed.

  Lemma values_may_open s : keeps_apart apart s = true -> may_open used with_values s.
  Proof.
    destruct s; try easy. cbn. unfold with_values, instance. cbn [flat_map]. unfold stands_for at 3. cbn [as_context filled].
    unfold context_value, forall_value. destruct (role_of xs); try easy. intros [E A]%kept_apart_commutes θ Φ φ.
    destruct (Nat.eqb _ _) eqn:L; [|easy]. destruct (forallb _ agents) eqn:U; [|easy]. destruct (allowed _ (meaning a)); [|easy].
    intros [= <-] P%packed. revert P. apply (ForallLeft (map agent_value agents)).
    unfold instance. rewrite map_length, L, combine_value, E, A. replace (forallb _ _) with true; [easy|].
    symmetry. rewrite forallb_forall in *. intros ? (x & <- & (y & I & same)%U%existsb_exists)%in_map_iff.
    apply existsb_exists. exists (agent_value y). split; [exact (each_in _ _ _ in_range I)|].
    destruct x, y; try easy. apply String.eqb_eq in same as ->. apply String.eqb_refl.
  Qed.

  Fixpoint assuming (premises : list (list term * term)) (conclusion : Prop) : Prop :=
    match premises with [] => conclusion | (l, t) :: rest => hyps_value l ⊢ term_value t -> assuming rest conclusion end.

  Lemma assuming_all premises (P : Prop) :
    ((forall l t, In (l, t) premises -> with_values (map meaning l) (meaning t)) -> P) -> assuming premises P.
  Proof.
    induction premises as [|[l t] rest IH]; cbn; intro H; [now apply H|]. rewrite hyps_value_means, term_value_means.
    intro first. apply IH. intro others. apply H. intros ? ? [[= <- <-]|]; auto.
  Qed.

  Theorem checked_in_general : (stated_debts = true -> debts = true) ->
    forallb (keeps_apart apart) steps && check stated_debts used assumed hyps goal steps = true ->
    assuming assumed (hyps_value hyps ⊢ term_value goal).
  Proof.
    intros D [K C]%andb_true_iff. apply assuming_all. intro A. rewrite hyps_value_means, term_value_means.
    refine (@check_sound _ _ _ _ (values_obey D) A _ _ _ _ C).
    rewrite forallb_forall in K. apply Forall_forall. auto using values_may_open.
  Qed.
End Values.

(** ** The tactic. It finds each condition among the hypotheses, and leaves all computation on formulas to the kernel. *)

(** The lookups are made first, since each part of a conjunction would otherwise repeat the tables. *)
Ltac each_by tactic := cbv - [In not Allocation Transfers Contracts]; repeat (refine (conj _ _); [solve [tactic] |]); exact I.

Ltac by_inequality :=
  lazymatch goal with
  | H : ?a <> ?b |- ?a <> ?b => exact H
  | H : ?b <> ?a |- ?a <> ?b => exact (not_eq_sym H)
  | _ => let E := fresh in intro E; discriminate E
  end.

Ltac by_condition :=
  first [ left; by_inequality | right; by_inequality
        | match goal with H : _ \/ _ |- _ => destruct H; [left | right]; by_inequality end ].

Ltac for_all_values lemma :=
  lazymatch type of lemma with ?A -> ?F -> ?R -> ?D -> ?C -> ?K -> _ =>
    assert A as allocations by each_by assumption;
    assert F as formulas by each_by auto;
    assert R as agents by each_by assumption;
    assert D as apart by each_by by_condition;
    assert C as cuts by (trivial; discriminate);
    assert K as steps by vm_cast_no_check (@eq_refl bool true);
    exact_no_check (lemma allocations formulas agents apart cuts steps)
  end.
